package org.loopwright.experiment.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Analysis;
import org.loopwright.experiment.Batches;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Series;
import org.loopwright.experiment.result.Table;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.statistics.Moments;
import org.loopwright.kinetics.statistics.RandomStreams;
import org.loopwright.model.Method;
import org.loopwright.model.Simulation;

/** The mean and standard deviation of every species over time, for each input. */
public final class SimulationAnalysis implements Analysis<Moments.Summary> {
    private static final int CURVES_A_PLOT = 6;
    private static final int MOST_PLOTS = 8;

    private final Setup setup;
    private final List<Condition> conditions;
    private final List<Compiled> compiled;
    private final List<Simulator> simulators;
    private final List<String> names;
    private final Batches batches;
    private final List<Moments> moments;
    private final Method method;

    public SimulationAnalysis(Simulation simulation, Setup setup) {
        this(simulation, setup, setup.conditions(setup.values));
    }

    public SimulationAnalysis(Simulation simulation, Setup setup, List<Condition> conditions) {
        this.setup = setup;
        this.conditions = conditions;
        method = simulation.getMethod();
        compiled = conditions.stream()
                .map(condition -> setup.compiler.compile(simulation.getNetwork(), condition))
                .toList();
        names = List.copyOf(compiled.get(0).amounts().keySet());
        setup.checkTableSize((double) conditions.size() * setup.times.length, 2 * names.size() + 1);
        simulators = compiled.stream()
                .map(one -> setup.simulator(simulation.getNetwork(), one.network(), method, new BitSet()))
                .toList();
        batches = new Batches(conditions.size(), method == Method.ODE ? 1 : setup.runs);
        moments = conditions.stream()
                .map(condition -> new Moments(names.size() * setup.times.length))
                .toList();
    }

    @Override
    public int blocks() {
        return batches.count();
    }

    @Override
    public Moments.Summary compute(int block, Workers workers) {
        int input = batches.input(block);
        double[] course = new double[names.size() * setup.times.length];
        var sum = new Moments(course.length);
        for (int run = batches.first(block); run <= batches.last(block); run++) {
            simulators
                    .get(input)
                    .run(
                            setup.times,
                            RandomStreams.of(setup.seed, conditions.get(input).name(), run),
                            (index, state) -> System.arraycopy(
                                    compiled.get(input).amountsIn(state),
                                    0,
                                    course,
                                    index * names.size(),
                                    names.size()),
                            workers.monitor());
            sum.add(course);
        }
        return sum.summary();
    }

    @Override
    public void absorb(int block, Moments.Summary sum) {
        moments.get(batches.input(block)).merge(sum);
    }

    @Override
    public void finish() {
        for (int input = 0; input < conditions.size(); input++) {
            report(conditions.get(input).name(), moments.get(input));
        }
        setup.findings.facts().put("method", method.getName());
        setup.findings.facts().put("runs", batches.runs());
    }

    private void report(String input, Moments sums) {
        Findings findings = setup.findings;
        List<String> columns = new ArrayList<>(List.of("time"));
        names.forEach(name -> columns.addAll(List.of(name + "-mean", name + "-sd")));
        var table = new Table("timecourse-" + input, "Counts over time, " + input, columns);
        for (int t = 0; t < setup.times.length; t++) {
            int row = t * names.size();
            table.add(
                    setup.times[t],
                    IntStream.range(0, 2 * names.size())
                            .mapToDouble(i -> i % 2 == 0 ? sums.mean(row + i / 2) : sums.deviation(row + i / 2))
                            .toArray());
        }
        findings.tables().add(table);
        List<Series> curves = new ArrayList<>();
        var ends = new StringJoiner(", ");
        for (String name : names) {
            double[] means = table.numbers(name + "-mean");
            double[] deviations = table.numbers(name + "-sd");
            findings.measures().put("mean." + name + "." + input, means[means.length - 1]);
            findings.measures().put("sd." + name + "." + input, deviations[means.length - 1]);
            double peak = Arrays.stream(means).max().orElseThrow();
            findings.measures().put("peak." + name + "." + input, peak);
            Series curve = Series.line(name, curves.size() % CURVES_A_PLOT, setup.times, means);
            curves.add(batches.runs() > 1 ? curve.within(deviations) : curve);
            if (curves.size() <= CURVES_A_PLOT) {
                ends.add(name + " " + describe(means, peak));
            }
        }
        findings.headlines()
                .add(input + ": at time " + Numbers.brief(setup.until) + ", " + ends
                        + (names.size() > CURVES_A_PLOT ? " and others" : ""));
        String caption = method == Method.ODE
                ? "By the rate equations."
                : batches.runs() == 1
                        ? "One run."
                        : "The mean of " + batches.runs() + " runs, with a band of one standard deviation.";
        for (int part = 0; part < MOST_PLOTS && part * CURVES_A_PLOT < curves.size(); part++) {
            findings.plots()
                    .add(setup.plot(
                            "counts-" + input + (part == 0 ? "" : "." + (part + 1)),
                            "Counts, " + input,
                            caption,
                            "Molecules",
                            curves.subList(part * CURVES_A_PLOT, Math.min(curves.size(), (part + 1) * CURVES_A_PLOT))));
        }
    }

    /** Gives the last count, and the peak too if neither end shows it. */
    private static String describe(double[] means, double peak) {
        double end = means[means.length - 1];
        return Numbers.rounded(end, 4)
                + (peak > 2 * Math.max(means[0], end) ? " (peak " + Numbers.rounded(peak, 4) + ")" : "");
    }

    @Override
    public Class<Moments.Summary> blockType() {
        return Moments.Summary.class;
    }
}
