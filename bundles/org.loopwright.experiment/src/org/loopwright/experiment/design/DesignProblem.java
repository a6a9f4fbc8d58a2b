package org.loopwright.experiment.design;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.Lazy;
import org.loopwright.base.Monitor;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.StepSignal;
import org.loopwright.kinetics.TimeGrid;
import org.loopwright.kinetics.statistics.RandomStreams;
import org.loopwright.model.Design;
import org.loopwright.model.Goal;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Method;
import org.loopwright.model.Node;
import org.loopwright.model.Truth;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.synthesis.Criterion;
import org.loopwright.synthesis.Tuner;
import org.loopwright.synthesis.stepping.Sample;
import org.loopwright.synthesis.stepping.Upstream;

/** What a design asks for, how much work it gets, and the runs of whatever lies upstream of the genes. */
final class DesignProblem {
    /** Upstream runs of all inputs together, for tuning and again for checking. */
    private static final int UPSTREAM_RUNS = 5000;

    /** The reaction events that those runs may take. Where runs are long, there are fewer. */
    private static final double UPSTREAM_EVENTS = 5e8;

    private static final int FEWEST_UPSTREAM_RUNS = 30;
    private static final int FEWEST_STEPS = 48;
    private static final int MOST_STEPS = 144;
    private static final double STEPS_A_PLATEAU = 2.5;
    private static final double DECAYS_A_STEP = 1.5;

    /** The parts of a search over shapes at an effort of 1. Below two parts, each part does less instead. */
    private static final int PARTS = 10;

    final Design design;
    final Setup setup;
    final List<Condition> conditions;
    final Criterion criterion;
    final List<Node> reads;
    final double budget;
    final double steepest;
    final double effort;
    private final List<Node> upstreamNodes;
    private final int steps;
    private final Lazy<Double> events = new Lazy<>(this::countEvents);
    private final Lazy<Upstream> tuning;
    private final Lazy<Upstream> checking;

    /**
     * @param reads the nodes that regulate the genes which are added or tuned
     * @param fastestDecay the highest decay rate that the time steps must follow
     */
    DesignProblem(Design design, Setup setup, List<Node> reads, double budget, double fastestDecay) {
        this.design = design;
        this.setup = setup;
        this.reads = reads;
        this.budget = budget;
        conditions = setup.conditions(setup.values);
        criterion = criterion();
        steepest = setup.values.number(design, Literals.DESIGN__STEEPEST);
        effort = setup.values.number(design, Literals.DESIGN__EFFORT);
        upstreamNodes = new Regulation(design.getCircuit()).upstreamOf(reads);
        double wanted = setup.until * Math.max(STEPS_A_PLATEAU / shortestPlateau(), fastestDecay / DECAYS_A_STEP);
        steps = (int) Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, Math.ceil(wanted)));
        tuning = new Lazy<>(() -> simulate("tuning"));
        checking = new Lazy<>(() -> simulate("checking"));
    }

    private Criterion criterion() {
        List<Integer> truths = conditions.stream()
                .map(condition ->
                        condition.truth() == Truth.POSITIVE ? 1 : condition.truth() == Truth.NEGATIVE ? -1 : 0)
                .toList();
        if (!truths.containsAll(List.of(1, -1))) {
            throw new ModelException(
                    design,
                    "The chosen inputs leave nothing to decide. Choose at least one positive and one negative input.");
        }
        return new Criterion(
                truths,
                design.getGoal() == Goal.MISSES
                        ? OptionalDouble.of(setup.values.number(design, Literals.DESIGN__FALSE_POSITIVE_RATE))
                        : OptionalDouble.empty());
    }

    /** Returns the shortest time for which a signal holds a level, at either extreme of what varies. */
    private double shortestPlateau() {
        double shortest = setup.until;
        for (Condition condition : conditions) {
            List<Condition.Variant> variants = condition.variants();
            for (Condition.Variant variant : List.of(variants.get(0), variants.get(variants.size() - 1))) {
                for (StepSignal signal :
                        upstream(variant.condition()).network().inputs().values()) {
                    for (double time = 0; signal.nextChange(time) < setup.until; time = signal.nextChange(time)) {
                        shortest = Math.min(shortest, signal.nextChange(time) - time);
                    }
                }
            }
        }
        return shortest;
    }

    /** Compiles the nodes that are read, and all that has a hold on them. */
    Compiled upstream(Condition condition) {
        return setup.compiler.compilePart(design.getCircuit(), upstreamNodes, condition);
    }

    List<Expression> readIn(Compiled upstream) {
        return reads.stream()
                .map(node -> upstream.amounts().get(node.getName()))
                .toList();
    }

    List<String> readNames() {
        return reads.stream().map(Names::of).toList();
    }

    private record Ready(Simulator simulator, List<Expression> species) {}

    private Ready ready(Condition condition) {
        Compiled compiled = upstream(condition);
        List<Expression> species = readIn(compiled);
        var watched = new BitSet();
        species.forEach(one -> watched.or(one.slots()));
        watched.clear(ReactionNetwork.TIME);
        return new Ready(setup.simulator(design.getCircuit(), compiled.network(), Method.SSA, watched), species);
    }

    private Upstream simulate(String purpose) {
        List<InputRuns<Ready>> inputs = conditions.stream()
                .map(condition -> new InputRuns<>(condition, setup.seed, this::ready))
                .toList();
        double total = Math.min(UPSTREAM_RUNS, UPSTREAM_EVENTS / events()) * Math.min(2, Math.sqrt(effort));
        int runs = (int) Math.max(FEWEST_UPSTREAM_RUNS, total / inputs.size());
        return Upstream.simulate(
                new Upstream.Size(reads.size(), inputs.size(), runs, steps, setup.until),
                (input, run) -> {
                    InputRuns.Drawn<Ready> drawn = inputs.get(input).draw(purpose, run);
                    return new Upstream.Run(drawn.made().simulator, drawn.made().species, drawn.random());
                },
                setup.workers);
    }

    /** Returns about how many reaction events an upstream run takes. */
    double events() {
        return events.get();
    }

    private double countEvents() {
        double[] times = TimeGrid.of(setup.until, setup.until / steps);
        double[] rates = {0};
        for (Condition condition : conditions) {
            InputRuns.Drawn<Compiled> drawn = new InputRuns<>(condition, setup.seed, this::upstream).draw("pilot", 0);
            ReactionNetwork network = drawn.made().network();
            setup.simulator(design.getCircuit(), network, Method.SSA, new BitSet())
                    .run(
                            times,
                            drawn.random(),
                            (index, state) ->
                                    network.channels().forEach(channel -> rates[0] += channel.propensityIn(state)),
                            setup.monitor());
        }
        return rates[0] / times.length * setup.until / conditions.size();
    }

    /** Returns the upstream runs on which circuits are tuned. */
    Upstream tuning() {
        return tuning.get();
    }

    /** Returns upstream runs that no tuning has seen, all of them, in fine steps. */
    Sample checking() {
        return Sample.first(checking.get(), Integer.MAX_VALUE, true);
    }

    /** Returns about how many times dearer a trial is than one of two plain genes in the fewest steps. */
    private double dearness() {
        boolean noisy = Features.isGiven(design, Literals.DESIGN__SWITCHING) && design.getGenes() > 0;
        return (double) steps / FEWEST_STEPS * Math.max(1, design.getGenes() / 2.0) * (noisy ? 4 : 1);
    }

    /**
     * Dearer trials are paid for partly by fewer parts, and partly by fewer generations.
     *
     * @param breadth the share of the usual parts that the search needs
     */
    int parts(double breadth) {
        return (int) Math.max(2, Math.round(PARTS * breadth * effort / Math.sqrt(dearness())));
    }

    Tuner tuner(double ownBudget, UniformRandomProvider random, Monitor monitor) {
        double patience =
                Math.min(1, effort * PARTS / 2) * Math.min(1, Math.max(1, effort) / StrictMath.cbrt(dearness()));
        return new Tuner(new Tuner.Task(tuning(), criterion, ownBudget, patience), random, monitor);
    }

    UniformRandomProvider random(String purpose, int index) {
        return RandomStreams.of(setup.seed, purpose, index);
    }

    /** Returns what the goal's error is called in a sentence. */
    String errorName() {
        return design.getGoal() == Goal.MISSES ? "miss rate" : "balanced error";
    }
}
