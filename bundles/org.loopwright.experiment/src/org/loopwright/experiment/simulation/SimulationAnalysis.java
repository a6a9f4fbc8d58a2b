package org.loopwright.experiment.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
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
import org.loopwright.expression.Expression;
import org.loopwright.expression.Tape;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.statistics.Moments;
import org.loopwright.kinetics.statistics.RandomStreams;
import org.loopwright.model.Circuit;
import org.loopwright.model.Method;
import org.loopwright.model.Network;
import org.loopwright.model.Simulation;
import org.loopwright.model.meaning.Wiring;

/** The mean and standard deviation of every species, or of what is to be shown, over time, for each input. */
public final class SimulationAnalysis implements Analysis<Moments.Summary> {
    private static final int CURVES_A_PLOT = 6;
    private static final int MOST_PLOTS = 8;
    private static final Map<String, String> AXES =
            Map.of("Counts", "Molecules", "Concentrations", "Concentration", "Values", "Value");

    private final Setup setup;
    private final List<Condition> conditions;
    private final List<Column> shown;
    /** For each input, each combination of its varying parameters. */
    private final List<List<Condition.Variant>> variants;

    private final List<List<Prepared>> prepared = new ArrayList<>();
    private final List<String> names;
    private final Batches batches;
    private final List<Moments> moments;
    private final Method method;

    /** @param reader works out what is shown from the state */
    private record Prepared(ReactionNetwork network, Simulator simulator, Tape reader) {}

    public SimulationAnalysis(Simulation simulation, Setup setup) {
        this(simulation, setup, setup.conditions(setup.values));
    }

    public SimulationAnalysis(Simulation simulation, Setup setup, List<Condition> conditions) {
        this.setup = setup;
        this.conditions = conditions;
        method = simulation.getMethod();
        shown = Setup.blaming(
                simulation.getName() == null ? simulation.getNetwork() : simulation, () -> Column.of(simulation));
        names = shown.stream().map(Column::heading).toList();
        setup.checkTableSize((double) conditions.size() * setup.times.length, 2 * names.size() + 1);
        variants = conditions.stream().map(Condition::variants).toList();
        for (List<Condition.Variant> own : variants) {
            prepared.add(own.stream()
                    .map(variant -> prepare(simulation.getNetwork(), variant.condition()))
                    .toList());
        }
        if (simulation.getNetwork() instanceof Circuit circuit) {
            Optional<Wiring> wiring = Wiring.of(circuit);
            setup.findings.warnings().addAll(setup.compiler.silentInputs(circuit, wiring, conditions));
            wiring.map(Wiring::describe).ifPresent(setup.findings.notes()::add);
        } else {
            setup.warnOfSilentInputs(prepared.stream()
                    .flatMap(List::stream)
                    .map(Prepared::network)
                    .toList());
        }
        batches = new Batches(conditions.size(), method == Method.ODE ? 1 : setup.runs);
        moments = conditions.stream()
                .map(condition -> new Moments(names.size() * setup.times.length))
                .toList();
    }

    private Prepared prepare(Network network, Condition condition) {
        Compiled compiled = setup.compiler.compile(network, condition);
        List<Expression> values = shown.stream()
                .map(column -> column.in(compiled, condition.values()))
                .toList();
        return new Prepared(
                compiled.network(),
                setup.simulator(network, compiled.network(), method, new BitSet()),
                new Tape(values, compiled.network().size()));
    }

    @Override
    public int blocks() {
        return batches.count();
    }

    @Override
    public Moments.Summary compute(int block, Workers workers) {
        int input = batches.input(block);
        List<Condition.Variant> own = variants.get(input);
        var sum = new Moments(names.size() * setup.times.length);
        if (method == Method.ODE) {
            for (int variant = 0; variant < own.size(); variant++) {
                sum.add(course(input, variant, 1, workers), own.get(variant).weight());
            }
        } else {
            for (int run = batches.first(block); run <= batches.last(block); run++) {
                sum.add(course(input, conditions.get(input).draw(own, setup.seed, run), run, workers));
            }
        }
        return sum.summary();
    }

    /** Returns what one run shows, a row for each output time. */
    private double[] course(int input, int variant, int run, Workers workers) {
        Prepared one = prepared.get(input).get(variant);
        double[] course = new double[names.size() * setup.times.length];
        one.simulator.run(
                setup.times,
                RandomStreams.of(setup.seed, conditions.get(input).name(), run),
                (index, state) ->
                        System.arraycopy(one.reader.evaluate(state), 0, course, index * names.size(), names.size()),
                workers.monitor());
        return course;
    }

    @Override
    public void absorb(int block, Moments.Summary sum) {
        moments.get(batches.input(block)).merge(sum);
    }

    @Override
    public void finish() {
        for (int input = 0; input < conditions.size(); input++) {
            report(
                    conditions.get(input).name(),
                    moments.get(input),
                    method == Method.ODE && variants.get(input).size() > 1);
        }
        setup.findings.facts().put("method", method.getName());
        setup.findings.facts().put("runs", batches.runs());
    }

    /** @param weighted whether the sums are over every variant, rather than over runs */
    private void report(String input, Moments sums, boolean weighted) {
        IntToDoubleFunction deviation = weighted ? sums::spread : sums::deviation;
        Findings findings = setup.findings;
        List<String> columns = new ArrayList<>(List.of("time"));
        names.forEach(name -> columns.addAll(List.of(name + "-mean", name + "-sd")));
        var table = new Table("timecourse-" + input, title(shown) + " over time, " + input, columns).withoutGaps();
        for (int t = 0; t < setup.times.length; t++) {
            int row = t * names.size();
            table.add(
                    setup.times[t],
                    IntStream.range(0, 2 * names.size())
                            .mapToDouble(
                                    i -> i % 2 == 0 ? sums.mean(row + i / 2) : deviation.applyAsDouble(row + i / 2))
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
            warnOfUndefined(name, means);
            double peak = Arrays.stream(means)
                    .filter(mean -> !Double.isNaN(mean))
                    .max()
                    .orElse(Double.NaN);
            findings.measures().put("peak." + name + "." + input, peak);
            Series curve = Series.line(name, curves.size() % CURVES_A_PLOT, setup.times, means);
            curves.add(weighted || batches.runs() > 1 ? curve.within(deviations) : curve);
            if (curves.size() <= CURVES_A_PLOT) {
                ends.add(name + " " + describe(means, peak));
            }
        }
        findings.headlines()
                .add(input + ": at time " + Numbers.brief(setup.until) + ", " + ends
                        + (names.size() > CURVES_A_PLOT ? " and others" : ""));
        plot(input, curves, weighted);
    }

    private void plot(String input, List<Series> curves, boolean weighted) {
        String band = ", with a band of one standard deviation.";
        String caption = method == Method.ODE
                ? "By the rate equations" + (weighted ? ": the mean over the varying parameters" + band : ".")
                : batches.runs() == 1 ? "One run." : "The mean of " + batches.runs() + " runs" + band;
        for (int part = 0; part < MOST_PLOTS && part * CURVES_A_PLOT < curves.size(); part++) {
            int from = part * CURVES_A_PLOT;
            int to = Math.min(curves.size(), from + CURVES_A_PLOT);
            String title = title(shown.subList(from, to));
            setup.findings
                    .plots()
                    .add(setup.plot(
                            "counts-" + input + (part == 0 ? "" : "." + (part + 1)),
                            title + ", " + input,
                            caption,
                            AXES.get(title),
                            curves.subList(from, to)));
        }
    }

    private static String title(List<Column> columns) {
        Set<String> nouns = columns.stream().map(Column::noun).collect(Collectors.toSet());
        return nouns.equals(Set.of("concentration"))
                ? "Concentrations"
                : Set.of("count").containsAll(nouns) ? "Counts" : "Values";
    }

    private void warnOfUndefined(String name, double[] means) {
        IntStream.range(0, means.length)
                .filter(t -> Double.isNaN(means[t]))
                .findFirst()
                .ifPresent(t -> setup.findings
                        .warnings()
                        .add("'" + name + "' is not a number at time " + Numbers.brief(setup.times[t])
                                + ". Check its formula for 0 / 0, or for a root or logarithm of a number below 0."));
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
