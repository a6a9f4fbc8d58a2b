package org.loopwright.experiment.preview;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;
import org.loopwright.experiment.BlockStore;
import org.loopwright.experiment.Request;
import org.loopwright.experiment.Runner;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Table;
import org.loopwright.model.Detection;
import org.loopwright.model.DetectionExperiment;
import org.loopwright.model.Filtering;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** The plot of L over time, or of the right hypothesis's probability among more than two, for a few runs of each. */
final class Evidence {
    private static final int RUNS = 3;

    private final Filtering filtering = LoopwrightFactory.eINSTANCE.createFiltering();
    private final List<String> hypotheses;
    private final double until;

    /** Makes an experiment for the problem, with the filter that the study's own experiments on it use. */
    Evidence(Subject subject, Detection detection, double until, double step) {
        hypotheses = subject.hypotheses().stream().map(Names::of).toList();
        this.until = until;
        filtering.setName("preview");
        filtering.setDetection(detection);
        filtering.setUntil(Numbers.exact(until));
        filtering.setStep(Numbers.exact(step));
        filtering.setRuns(RUNS);
        subject.experiments()
                .filter(DetectionExperiment.class::isInstance)
                .map(DetectionExperiment.class::cast)
                .findFirst()
                .ifPresent(model -> {
                    filtering.setFilter(model.getFilter());
                    filtering.setParticles(model.getParticles());
                });
    }

    Filtering experiment() {
        return filtering;
    }

    /** Runs the experiment, which must be in the source's study. */
    List<Series> curves(Source source, Values values, Monitor monitor) {
        Findings findings =
                Runner.findings(source, filtering, Request.ALL, values, new Workers(1, monitor), BlockStore.NONE);
        Table table = findings.tables().stream()
                .filter(found -> found.name().equals("timecourse"))
                .findFirst()
                .orElseThrow();
        double[] times = table.numbers("time");
        List<Series> curves = new ArrayList<>();
        for (String hypothesis : hypotheses) {
            double[] evidence = table.numbers(hypotheses.size() > 2 ? "P." + hypothesis : "L");
            int[] rows = IntStream.range(0, table.rows())
                    .filter(row ->
                            table.cell(row, table.columns().indexOf("input"), 1).equals(hypothesis))
                    .toArray();
            int length = rows.length / RUNS;
            for (int run = 0; run < RUNS; run++) {
                int[] own = Arrays.copyOfRange(rows, run * length, (run + 1) * length);
                curves.add(Series.line(
                        run == 0 ? hypothesis : "",
                        hypotheses.indexOf(hypothesis),
                        Arrays.stream(own).mapToDouble(row -> times[row]).toArray(),
                        Arrays.stream(own).mapToDouble(row -> evidence[row]).toArray()));
            }
        }
        return curves;
    }

    /** Until there are curves, the plot keeps their place. */
    Plot plot(String timeAxis, List<Series> curves) {
        if (curves.isEmpty()) {
            return Plot.of(
                    "pending",
                    "Filtering\u2026",
                    "",
                    timeAxis,
                    "",
                    List.of(Series.line("", 0, new double[] {0, until}, new double[] {Double.NaN, Double.NaN})));
        }
        return hypotheses.size() > 2
                ? Plot.of("P", "P(true hypothesis), by run", "", timeAxis, "Probability", curves)
                : Plot.of(
                        "L", "L for " + hypotheses.get(hypotheses.size() - 1) + ", by run", "", timeAxis, "L", curves);
    }
}
