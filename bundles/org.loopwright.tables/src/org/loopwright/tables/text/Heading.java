package org.loopwright.tables.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column's name, and the unit written after or under it.
 *
 * @param aliases what further rows of headings say in this column
 */
public record Heading(String text, String name, String unit, List<String> aliases) {
    private static final int LONGEST_WITH_UNIT = 200;
    private static final Pattern WITH_UNIT = Pattern.compile("(.+?) ?(?:\\((.*)\\)|\\[(.*)]|/ ?(\\S+)| in (\\S+))");
    private static final Pattern TIME_WITH_UNIT = Pattern.compile("(?i)(time|t|duration|dwell)[ _.-]+(\\p{L}+)\\.?");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[ _.:-]");
    private static final Map<Pattern, Double> SECONDS = Map.of(
            unit("[u\u00B5\u03BC]s|[u\u00B5\u03BC]secs?|microseconds?"), 1e-6,
            unit("ms|msecs?|milliseconds?"), 1e-3,
            unit("s|secs?|seconds?"), 1.0,
            unit("m|mins?|minutes?"), 60.0,
            unit("h|hrs?|hours?"), Moment.HOUR,
            unit("d|days?"), Moment.DAY);

    private static Pattern unit(String spellings) {
        return Pattern.compile("(?i)(" + spellings + ")\\.?");
    }

    public static Heading of(String text) {
        Matcher time = TIME_WITH_UNIT.matcher(text);
        if (time.matches() && seconds(time.group(2)).isPresent()) {
            return new Heading(text, time.group(1), time.group(2), List.of());
        }
        Matcher unit = WITH_UNIT.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC));
        if (text.length() > LONGEST_WITH_UNIT || !unit.matches()) {
            return new Heading(text, text, text.length() > 3 && seconds(text).isPresent() ? text : "", List.of());
        }
        String written = IntStream.rangeClosed(2, 5)
                .boxed()
                .flatMap(group -> Stream.ofNullable(unit.group(group)))
                .findFirst()
                .orElse("");
        return new Heading(text, unit.group(1), written.strip(), List.of());
    }

    /** Returns the heading with what a further row of headings has under it: another name, or the unit. */
    public Heading above(String below) {
        if (below.isEmpty() || below.equals("-")) {
            return this;
        }
        String bare = below.replaceAll("^[(\\[](.*)[)\\]]$", "$1").strip();
        // Under a tracker's names, "D" or "S" is a short name. Alone under the heading, it is a unit.
        boolean isUnit = !bare.equals(below)
                || aliases.isEmpty() && (seconds(bare).isPresent() || bare.matches("(?i)frames?|[hms]+(:[hms]+)+"));
        return isUnit && !resembles(bare)
                ? new Heading(text, name, bare, aliases)
                : new Heading(
                        text,
                        name,
                        unit,
                        Stream.concat(aliases.stream(), Stream.of(below)).toList());
    }

    /** Returns the length of a unit of time, if it is a known one. */
    public static Optional<Double> seconds(String unit) {
        for (Map.Entry<Pattern, Double> known : SECONDS.entrySet()) {
            if (known.getKey().matcher(unit).matches()) {
                return Optional.of(known.getValue());
            }
        }
        return Optional.empty();
    }

    /** Tells whether the name is the wanted one but for its case and what stands between its words. */
    public boolean resembles(String wanted) {
        String plain = plain(wanted);
        return !plain.isEmpty()
                && (plain(name).equals(plain)
                        || plain(text).equals(plain)
                        || aliases.stream().anyMatch(alias -> plain(alias).equals(plain)));
    }

    public static String plain(String name) {
        return BETWEEN_WORDS
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
                .replaceAll("");
    }
}
