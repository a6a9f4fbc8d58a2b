package org.loopwright.launch.ui.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.result.Plot;
import org.loopwright.launch.StoredRun;
import org.loopwright.report.Glossary;

/** Reads what there is to look at in a run, and so is not for the UI thread. */
final class RunItems {
    private RunItems() {}

    /** Returns the answer, the summary, the diagrams, the other plots, the tables and the details, in that order. */
    static List<Item> of(StoredRun run) throws IOException {
        StoredRun.Summary summary = run.summary();
        List<String> doubts = Stream.concat(
                        summary.expectations().stream()
                                .filter(outcome -> !outcome.passed())
                                .map(RunItems::describe),
                        summary.warnings().stream().map(warning -> "Warning: " + warning))
                .toList();
        List<Plot> plots = run.plots();
        List<Item> items = new ArrayList<>();
        if (!plots.isEmpty()) {
            items.add(answer(summary, plots.get(0), doubts));
        }
        items.add(words(
                doubts.isEmpty() ? "Summary" : "Summary (" + doubts.size() + " to check)",
                summary.headlines(),
                doubts,
                summary.expectations().stream()
                        .filter(StoredRun.Outcome::passed)
                        .map(RunItems::describe)
                        .toList()));
        for (StoredRun.Picture picture : summary.pictures()) {
            Path file = run.folder().resolve(picture.file());
            if (Files.exists(file)) {
                items.add(new Item.Drawing(picture.title(), file, Files.readString(file), picture.caption()));
            }
        }
        plots.stream()
                .skip(1)
                .forEach(plot -> items.add(new Item.Chart(plot.title(), "", "", plot, legend(summary, plot, ""))));
        for (String name : summary.files()) {
            Path file = run.folder().resolve(name);
            if (name.endsWith(".csv") && Files.exists(file)) {
                items.add(rows(name, file));
            }
        }
        items.add(words("Details", summary.notes(), List.of("The seed was " + summary.seed() + "."), List.of()));
        return items;
    }

    private static Item answer(StoredRun.Summary summary, Plot plot, List<String> doubts) {
        String sentence = summary.headlines().stream().findFirst().orElse(plot.title());
        String more = doubts.size() > 1 ? " The summary has " + (doubts.size() - 1) + " more to check." : "";
        return new Item.Chart(
                "Answer",
                sentence,
                doubts.isEmpty() ? "" : doubts.get(0) + more,
                plot,
                legend(summary, plot, sentence));
    }

    private static String legend(StoredRun.Summary summary, Plot plot, String sentence) {
        Glossary glossary =
                summary.hypotheses().isEmpty() ? Glossary.GENERAL : Glossary.ofDetection(summary.hypotheses());
        Stream<String> meanings = glossary.usedIn(Stream.concat(Stream.of(sentence), Glossary.textsOf(plot))).stream()
                .map(term -> term.symbol() + ": " + term.meaning());
        return Stream.concat(Stream.of(plot.caption()), meanings)
                .filter(line -> !line.isBlank())
                .collect(Collectors.joining("\n"));
    }

    private static Item words(String title, List<String> first, List<String> second, List<String> third) {
        return new Item.Words(
                title, Stream.of(first, second, third).flatMap(List::stream).collect(Collectors.joining("\n\n")));
    }

    private static String describe(StoredRun.Outcome outcome) {
        return (outcome.passed() ? "Met: " : "Not met: ") + outcome.demand() + "; it is "
                + Numbers.brief(outcome.value()) + ".";
    }

    private static Item rows(String name, Path file) throws IOException {
        try (var parser = CSVFormat.DEFAULT.parse(Files.newBufferedReader(file))) {
            return new Item.Rows(
                    name,
                    file,
                    parser.stream()
                            .limit(Item.Rows.MOST + 1)
                            .map(CSVRecord::toList)
                            .toList());
        }
    }
}
