package org.loopwright.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Svg;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Picture;
import org.loopwright.experiment.result.Result;
import org.loopwright.experiment.result.Table;
import org.loopwright.model.Pathway;
import org.loopwright.model.Placed;
import org.loopwright.report.Report;

/** What a report takes from the study. */
class ReportsTest {
    private final Source source = Source.load(Path.of("../../examples/two-state-gene.loop"));

    private static List<String> row(Table table, int row) {
        return IntStream.range(0, table.columns().size())
                .mapToObj(column -> table.cell(row, column, 4))
                .toList();
    }

    @Test
    void reactionsAndHypothesesAreTables() {
        List<Table> tables = StudyOutline.tables(source.study());
        assertEquals(
                List.of("switch_on", "Gene_off \u2192 Gene_on", "mass action", "k_on * Gene_off"),
                row(tables.get(0), 0).subList(0, 4));
        assertEquals(
                List.of("induced", "k_on = k_induced"), row(tables.get(1), 1).subList(0, 2));
    }

    @Test
    void pictureWithOnlySomePositionsIsLaidOutAfresh() {
        Pathway gene = source.study().getPathways().get(0);
        Diagram.roots(source.study())
                .forEach(root -> root.eContents().stream()
                        .filter(Placed.class::isInstance)
                        .forEach(shape -> ((Placed) shape).unsetX()));
        String automatic = Svg.of(Diagram.of(gene));
        gene.getSpecies().get(0).setX(5000);
        gene.getSpecies().get(0).setY(5000);
        var findings = new Findings();
        findings.pictures().add(new Picture("found", "Found", "", gene));
        Report.Section section = Reports.of(
                        source, List.of(new Result("decision", "likelihood", "", 1, Map.of(), findings, List.of())))
                .sections()
                .get(0);
        assertEquals(automatic, section.pictures().get(0).svg());
        assertEquals(List.of("basal", "induced"), section.glossary().hypotheses());
    }
}
