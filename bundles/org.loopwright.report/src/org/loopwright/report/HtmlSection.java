package org.loopwright.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.result.Check;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Result;
import org.loopwright.experiment.result.Table;
import org.loopwright.report.plot.SvgCanvas;

/** One experiment in report.html: the answer and its plot, then the evidence, and the details folded away. */
final class HtmlSection {
    private static final int LONGEST_SHOWN = 16;
    private static final Set<String> SOLVER_COLUMNS = Set.of("solver", "error", "lost");

    private final Html html;
    private final Report.Section section;
    private final Result result;
    private final Findings findings;
    private final Set<Glossary.Term> defined = new HashSet<>();

    HtmlSection(Html html, Report.Section section) {
        this.html = html;
        this.section = section;
        result = section.result();
        findings = result.findings();
    }

    /**
     * @param ownValues the parameters whose values are not those of the study's table
     * @param files the files of the experiment's folder
     */
    void write(Table ownValues, Collection<String> files) {
        html.heading(result.name(), result.name());
        html.text("p", "quiet", result.description());
        findings.headlines().stream().limit(1).forEach(answer -> html.text("p", "answer", answer));
        html.around("div", "lead", this::lead);
        html.gallery("gallery", section.pictures());
        html.around(
                "div",
                "plots",
                () -> findings.plots().stream()
                        .skip(1)
                        .forEach(plot -> html.around("figure", "", () -> {
                            plot(plot);
                            define(Glossary.textsOf(plot));
                        })));
        for (Table table : shortTables()) {
            html.table(table, column -> !namesSolvers(table) || !SOLVER_COLUMNS.contains(column));
            define(Stream.concat(Stream.of(table.title()), table.columns().stream()));
        }
        if (ownValues.rows() > 0) {
            html.folded("Parameters that have other values here", () -> html.table(ownValues));
        }
        html.folded("Notes and solver details", this::details);
        html.folded(
                "Files",
                () -> html.around(
                        "p", "files", () -> files.forEach(file -> html.link(result.name() + "/" + file, file))));
    }

    private void lead() {
        findings.plots().stream().limit(1).forEach(plot -> html.around("figure", "", () -> plot(plot)));
        html.around("div", "", () -> {
            findings.warnings().forEach(warning -> html.text("p", "warning", warning));
            result.checks().forEach(check -> html.text("p", check.passed() ? "met" : "unmet", check.outcome()));
            html.list(findings.headlines().stream().skip(1).toList());
            define(Stream.of(
                            findings.headlines().stream(),
                            result.checks().stream().map(Check::demand),
                            findings.plots().stream().limit(1).flatMap(Glossary::textsOf))
                    .flatMap(texts -> texts));
        });
    }

    private void plot(Plot plot) {
        html.raw(SvgCanvas.paint(plot)).text("figcaption", "", plot.caption());
    }

    /** Defines the symbols of the texts that this section has not yet defined. */
    private void define(Stream<String> texts) {
        List<Glossary.Term> terms =
                section.glossary().usedIn(texts).stream().filter(defined::add).toList();
        if (!terms.isEmpty()) {
            html.around(
                    "dl",
                    "",
                    () -> terms.forEach(term -> {
                        html.text("dt", "", term.symbol());
                        html.text("dd", "", term.meaning());
                    }));
        }
    }

    private List<Table> shortTables() {
        return findings.tables().stream()
                .filter(table -> table.rows() > 0 && table.rows() <= LONGEST_SHOWN)
                .toList();
    }

    private static boolean namesSolvers(Table table) {
        return table.columns().contains("solver");
    }

    private void details() {
        List<String> notes = new ArrayList<>(findings.notes());
        if (findings.measures().containsKey("error")) {
            notes.add("The filter puts its largest error at "
                    + Numbers.rounded(findings.measures().get("error"), 2) + ".");
        }
        notes.add("The seed of the random numbers is " + result.seed() + ".");
        html.list(notes);
        shortTables().stream().filter(HtmlSection::namesSolvers).forEach(html::table);
    }
}
