package org.loopwright.experiment.detection;

import java.util.List;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Table;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.meaning.Names;

/**
 * A confusion matrix, as a table and as a plot.
 *
 * @param shares a row for each true hypothesis, with the share of its cells that got each verdict
 * @param cells how many cells each hypothesis has
 */
public record ConfusionReport(List<Hypothesis> hypotheses, double[][] shares, double[] cells) {
    private List<String> names() {
        return hypotheses.stream().map(Names::of).toList();
    }

    public Table table(String name, String title) {
        var table = new Table(name, title, "truth", "verdict", "share", "share_se", "cells");
        for (int truth = 0; truth < shares.length; truth++) {
            for (int call = 0; call < shares.length; call++) {
                double share = shares[truth][call];
                table.add(
                        names().get(truth),
                        names().get(call),
                        share,
                        Math.sqrt(Math.max(0, share * (1 - share)) / cells[truth]),
                        cells[truth]);
            }
        }
        return table;
    }

    public Plot plot(String name, String title) {
        return new Plot(
                name,
                title,
                "Each row adds up to 1.",
                Plot.Axis.of("Verdict"),
                Plot.Axis.of("True condition"),
                List.of(),
                Plot.Heat.matrix("Share", names(), names(), shares));
    }
}
