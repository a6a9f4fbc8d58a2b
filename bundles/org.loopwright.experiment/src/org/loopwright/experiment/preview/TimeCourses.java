package org.loopwright.experiment.preview;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.loopwright.base.Monitor;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.statistics.RandomStreams;

/** The plots of one network's species or nodes: the rate equations under each hypothesis, and sampled runs behind. */
final class TimeCourses {
    private static final int RUNS = 3;

    /** With more combinations of varying parameters than this, the rate equations are averaged over so many draws. */
    private static final int MOST_VARIANTS = 16;

    private static final long SEED = 1;

    /** @param titles the title of each plot, by the name of its species or node */
    record Panel(String name, Map<String, String> titles, Function<Condition, Compiled> compiler) {}

    private final Panel panel;
    private final List<Condition> conditions;
    private final double[] times;
    private final Optional<BurnIn> burnIn;
    private final Map<String, List<Series>> curves = new LinkedHashMap<>();

    TimeCourses(Panel panel, List<Condition> conditions, double[] times, Optional<BurnIn> burnIn) {
        this.burnIn = burnIn;
        this.panel = panel;
        this.conditions = conditions;
        this.times = times;
        panel.titles.keySet().forEach(name -> curves.put(name, new ArrayList<>()));
    }

    /** Adds the solution of the rate equations under each condition. */
    void solve(Monitor monitor) {
        for (Condition condition : conditions) {
            Map<String, double[]> means = new HashMap<>();
            for (Condition.Variant variant : representatives(condition)) {
                run(variant.condition(), Simulator::rateEquations, 0, monitor).forEach((name, course) -> {
                    double[] mean = means.computeIfAbsent(name, key -> new double[times.length]);
                    Arrays.setAll(mean, t -> mean[t] + variant.weight() * course[t]);
                });
            }
            String label = condition.name().equals(Condition.DEFAULT) ? "" : condition.name();
            means.forEach((name, mean) ->
                    curves.get(name).add(Series.line(label, conditions.indexOf(condition), times, mean)));
        }
    }

    private static List<Condition.Variant> representatives(Condition condition) {
        List<Condition.Variant> all = condition.variants();
        return all.size() <= MOST_VARIANTS
                ? all
                : IntStream.range(0, MOST_VARIANTS)
                        .mapToObj(run -> new Condition.Variant(
                                all.get(condition.draw(all, SEED, run)).condition(), 1.0 / MOST_VARIANTS))
                        .toList();
    }

    /** Adds exact stochastic runs. Their random numbers are the same for any values, so that only the values move them. */
    void sample(Monitor monitor) {
        for (Condition condition : conditions) {
            List<Condition.Variant> variants = condition.variants();
            for (int run = 1; run <= RUNS; run++) {
                Condition drawn =
                        variants.get(condition.draw(variants, SEED, run)).condition();
                run(drawn, network -> Simulator.exact(network, new BitSet()), run, monitor)
                        .forEach((name, course) -> curves.get(name)
                                .add(Series.of("", Series.Style.FAINT, conditions.indexOf(condition), times, course)));
            }
        }
    }

    private Map<String, double[]> run(
            Condition condition, Function<ReactionNetwork, Simulator> method, int run, Monitor monitor) {
        monitor.check();
        Compiled compiled = panel.compiler.apply(condition);
        var random = RandomStreams.of(SEED, condition.name(), run);
        ReactionNetwork network = burnIn.map(past -> past.start(compiled.network(), condition, method, random, monitor))
                .orElse(compiled.network());
        Map<String, double[]> courses = new HashMap<>();
        curves.keySet().forEach(name -> courses.put(name, new double[times.length]));
        method.apply(network)
                .run(
                        times,
                        random,
                        (t, state) -> courses.forEach((name, course) ->
                                course[t] = compiled.amounts().get(name).evaluate(state)),
                        monitor);
        return courses;
    }

    List<Plot> plots(String timeAxis) {
        return curves.entrySet().stream()
                .map(curve -> Plot.of(
                        panel.name + "." + curve.getKey(),
                        panel.titles.get(curve.getKey()),
                        "",
                        timeAxis,
                        "Molecules",
                        curve.getValue()))
                .toList();
    }
}
