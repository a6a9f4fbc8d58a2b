package org.loopwright.tables.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;

/** Collects and words the messages about one table. */
public final class Remarks {
    private static final int MOST_LISTED = 12;
    private static final int LONGEST_QUOTED = 60;

    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final String file;
    private final Map<Tally, int[]> tallies = new LinkedHashMap<>();

    /** A thing that may be said of many rows. The text follows their number, and must suit one row or several. */
    public record Tally(boolean doubtful, String text) {}

    public Remarks(String file) {
        this.file = file;
    }

    public List<String> notes() {
        return notes;
    }

    public List<String> warnings() {
        return warnings;
    }

    public void note(String sentence) {
        notes.add(file + ": " + sentence);
    }

    public void warn(String sentence) {
        warnings.add(file + ": " + sentence);
    }

    public void count(Tally tally, int line) {
        tallies.computeIfAbsent(tally, key -> new int[] {0, line})[0]++;
    }

    /** Turns what was counted into messages. */
    public void sumUp() {
        tallies.forEach((tally, seen) -> (tally.doubtful ? warnings : notes)
                .add(file + ": "
                        + tally.text.formatted(counted(seen[0], "row")
                                + (seen[0] == 1 ? " (line " : " (the first on line ") + seen[1] + ")")));
        tallies.clear();
    }

    /** Returns all that has been said, without the file's name. */
    public List<String> sentences() {
        return Stream.concat(warnings.stream(), notes.stream())
                .map(message -> message.substring(file.length() + 2))
                .toList();
    }

    public InputException fault(String problem) {
        return new InputException(file + ": " + problem);
    }

    public InputException fault(int line, String problem) {
        return new InputException(file + ":" + line + ": " + problem);
    }

    public static String counted(long number, String noun) {
        return Numbers.count(number) + " " + noun + (number == 1 ? "" : "s");
    }

    public static String quoted(String text) {
        return "'" + (text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text) + "'";
    }

    public static String listed(List<String> items) {
        return items.size() > MOST_LISTED
                ? String.join(", ", items.subList(0, MOST_LISTED - 1)) + " and "
                        + Numbers.count(items.size() - MOST_LISTED + 1) + " more"
                : String.join(", ", items);
    }
}
