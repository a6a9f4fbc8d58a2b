package org.loopwright.launch.ui.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.result.Plot;
import org.loopwright.launch.StoredRun;

/** One thing to look at in a run: its summary, a plot or a table. */
sealed interface Item {
    String title();

    /** Headlines, expectations and warnings. */
    record Words(String title, String text) implements Item {}

    /** A plot. */
    record Picture(String title, Plot plot) implements Item {}

    /** The head and first rows of a table. */
    record Rows(String title, Path file, List<List<String>> rows) implements Item {
        static final int MOST = 10_000;
    }

    /** Reads a run's files, and so is not for the UI thread. */
    static List<Item> of(StoredRun run) throws IOException {
        StoredRun.Summary summary = run.summary();
        List<String> lines = new ArrayList<>(summary.headlines());
        summary.expectations()
                .forEach(outcome -> lines.add((outcome.passed() ? "Met: " : "Not met: ") + outcome.demand() + "; it is "
                        + Numbers.brief(outcome.value()) + "."));
        summary.warnings().forEach(warning -> lines.add("Warning: " + warning));
        lines.add("Seed " + summary.seed());
        long doubts = summary.warnings().size()
                + summary.expectations().stream()
                        .filter(outcome -> !outcome.passed())
                        .count();
        List<Item> items = new ArrayList<>(List.of(
                new Words(doubts == 0 ? "Summary" : "Summary (" + doubts + " to check)", String.join("\n", lines))));
        run.plots().forEach(plot -> items.add(new Picture(plot.title(), plot)));
        for (String name : summary.files()) {
            Path file = run.folder().resolve(name);
            if (name.endsWith(".csv") && Files.exists(file)) {
                try (var parser = CSVFormat.DEFAULT.parse(Files.newBufferedReader(file))) {
                    items.add(new Rows(
                            name,
                            file,
                            parser.stream()
                                    .limit(Rows.MOST + 1)
                                    .map(CSVRecord::toList)
                                    .toList()));
                }
            }
        }
        return items;
    }

    /** Returns whether this shows the same thing as an item of another run. */
    default boolean matches(Item other) {
        if (this instanceof Picture mine && other instanceof Picture theirs) {
            return mine.plot().name().equals(theirs.plot().name());
        }
        return this instanceof Words ? other instanceof Words : title().equals(other.title());
    }
}
