package org.loopwright.experiment.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.model.Design;
import org.loopwright.model.Edge;
import org.loopwright.model.Effect;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.Gate;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Node;
import org.loopwright.model.Parameter;
import org.loopwright.model.Response;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.validation.Validator;
import org.loopwright.synthesis.CircuitFamily;
import org.loopwright.synthesis.stepping.Gene;
import org.loopwright.synthesis.stepping.GeneNetwork;
import org.loopwright.synthesis.stepping.SteppingSimulator;

/** A circuit as a function of its free parameters, each on a logarithmic scale between its bounds. */
final class FreeParameters implements CircuitFamily {
    /** Without a bound, a parameter stays within this factor of its value in the study. */
    private static final double REACH = 300;

    /** Moving a parameter tenfold must cut the error by about this share. */
    private static final double PULL = 0.04;

    private static final double PROBE = 0.01;
    private static final int NEWTON_STEPS = 8;

    final List<Parameter> parameters = new ArrayList<>();

    /** The nodes that a free parameter has a hold on and that have a hold on the output, which is the last. */
    final List<Node> genes = new ArrayList<>();

    /** The other nodes that regulate those. */
    final List<Node> reads;

    /** The point of the study's own values, or the nearest within the bounds. */
    final double[] start;

    private final Design design;
    private final Setup setup;
    private final Regulation regulation;
    private final double steepest;
    private final List<double[]> bounds = new ArrayList<>();
    private final Set<Edge> tunedExponents = new HashSet<>();

    FreeParameters(Design design, Setup setup) {
        this.design = design;
        this.setup = setup;
        regulation = new Regulation(design.getCircuit());
        steepest = setup.values.number(design, Literals.DESIGN__STEEPEST);
        design.getFree().forEach(this::add);
        start = ownPoint();
        List<Node> relevant = regulation.upstreamOf(List.of(design.getCircuit().getOutput()));
        Set<Node> touched = new HashSet<>();
        for (int i = 0; i < parameters.size(); i++) {
            touched.addAll(touchedBy(i, relevant));
        }
        if (touched.isEmpty()) {
            throw new ModelException(
                    design, "Every free parameter is set from outside, so there is nothing to tune. Leave one free.");
        }
        relevant.stream()
                .filter(node -> !Collections.disjoint(regulation.upstreamOf(List.of(node)), touched))
                .forEach(genes::add);
        reads = genes.stream()
                .flatMap(gene -> regulation.into(gene).stream())
                .map(Edge::getSource)
                .filter(source -> !genes.contains(source))
                .distinct()
                .toList();
    }

    private void add(FreeParameter free) {
        Parameter parameter = free.getParameter();
        double value = setup.values.get(parameter);
        if (setup.values.isOverridden(parameter)) {
            setup.monitor().warn(Names.of(parameter) + " is set to " + Numbers.brief(value) + ", and so is not tuned.");
            return;
        }
        Validator.requireElement(free, setup.values);
        double lower = setup.values.number(free, Literals.FREE_PARAMETER__LOWER);
        double upper = setup.values.number(free, Literals.FREE_PARAMETER__UPPER);
        if (design.getCircuit().getEdges().stream()
                .anyMatch(edge -> edge.getExponent().strip().equals(parameter.getName()))) {
            if (lower > steepest) {
                throw new ModelException(
                        free, "Its lower bound is above the steepest exponent allowed. Lower it, or raise 'steepest'.");
            }
            upper = Math.min(upper, steepest);
        }
        // A rate of 0 says nothing of its scale, so one event in a run stands in for it.
        double usual = Math.min(upper, Math.max(lower, value > 0 && Double.isFinite(value) ? value : 1 / setup.until));
        parameters.add(parameter);
        bounds.add(new double[] {lower > 0 ? lower : usual / REACH, Double.isFinite(upper) ? upper : usual * REACH});
    }

    /** Finds what a parameter acts on by changing it, since it may act through any chain of other parameters. */
    private List<Node> touchedBy(int index, List<Node> relevant) {
        double[] moved = start.clone();
        moved[index] += moved[index] > 0.5 ? -PROBE : PROBE;
        List<Condition> before = conditions(start);
        List<Condition> after = conditions(moved);
        List<Node> given =
                relevant.stream().filter(node -> !regulation.isMade(node)).toList();
        Set<Node> touched = new LinkedHashSet<>();
        for (int input = 0; input < before.size(); input++) {
            Values old = before.get(input).values();
            Values changed = after.get(input).values();
            if (!setup.compiler
                    .compilePart(design.getCircuit(), given, before.get(input))
                    .network()
                    .equals(setup.compiler
                            .compilePart(design.getCircuit(), given, after.get(input))
                            .network())) {
                throw refusal(index, "belongs to a signal or a pathway, which a design takes as given");
            }
            for (Node node : relevant) {
                if (regulation.isMade(node) && !gene(node, relevant, old).equals(gene(node, relevant, changed))) {
                    touched.add(node);
                    regulation.into(node).stream()
                            .filter(edge -> edge.getResponse() == Response.HILL
                                    && exponent(edge, old) != exponent(edge, changed))
                            .forEach(tunedExponents::add);
                }
            }
        }
        if (touched.isEmpty()) {
            throw refusal(index, "has no effect on the circuit's output");
        }
        return List.copyOf(touched);
    }

    private ModelException refusal(int index, String why) {
        return new ModelException(
                design, "The free parameter " + Names.of(parameters.get(index)) + " " + why + ". Remove it.");
    }

    private double[] ownPoint() {
        double[] point = new double[parameters.size()];
        Arrays.setAll(point, i -> {
            double[] range = bounds.get(i);
            double value = Math.min(range[1], Math.max(range[0], setup.values.get(parameters.get(i))));
            return range[0] == range[1] ? 0 : StrictMath.log(value / range[0]) / StrictMath.log(range[1] / range[0]);
        });
        return point;
    }

    /** Returns a parameter's value at a point, rounded as a study will have it. */
    double value(double[] point, int index) {
        double[] range = bounds.get(index);
        double value = range[0] * StrictMath.pow(range[1] / range[0], point[index]);
        // Between close bounds, rounding would leave too few values to tell apart.
        return Math.min(range[1], Math.max(range[0], range[1] > 2 * range[0] ? FoundStudy.rounded(value) : value));
    }

    private List<Condition> conditions(double[] point) {
        Values values = setup.values;
        for (int i = 0; i < point.length; i++) {
            values = values.overriding(parameters.get(i), value(point, i));
        }
        return setup.conditions(values);
    }

    @Override
    public int[] tuned() {
        return IntStream.range(0, parameters.size()).toArray();
    }

    @Override
    public Optional<GeneNetwork> circuit(double[] point, SteppingSimulator simulator) {
        try {
            List<Values> values =
                    conditions(point).stream().map(Condition::values).toList();
            boolean tooSteep = values.stream()
                    .anyMatch(own -> tunedExponents.stream().anyMatch(edge -> exponent(edge, own) > steepest));
            return tooSteep ? Optional.empty() : Optional.of(network(values));
        } catch (ModelException e) {
            // The point gives some attribute a value that it cannot have.
            return Optional.empty();
        }
    }

    private GeneNetwork network(List<Values> values) {
        List<Node> sources = Stream.concat(reads.stream(), genes.stream()).toList();
        List<List<Gene>> byInput = values.stream()
                .map(own -> genes.stream().map(node -> gene(node, sources, own)).toList())
                .toList();
        return new GeneNetwork(
                byInput.stream().distinct().count() == 1 ? byInput.subList(0, 1) : byInput, genes.size() - 1);
    }

    /** Returns the highest decay rate of a tuned gene that regulates another, with the study's own values. */
    double fastestDecay() {
        return genes.stream()
                .limit(genes.size() - 1L)
                .mapToDouble(node -> setup.values.number(node, Literals.NODE__DECAY))
                .max()
                .orElse(0);
    }

    private static double exponent(Edge edge, Values values) {
        return values.number(edge, Literals.EDGE__EXPONENT);
    }

    /** Turns a node's concentrations into counts. */
    private Gene gene(Node node, List<Node> sources, Values values) {
        double volume = values.number(design.getCircuit(), Literals.NETWORK__VOLUME);
        double pool = values.number(node, Literals.NODE__POOL, Double.POSITIVE_INFINITY);
        List<Edge> edges = regulation.into(node);
        boolean or = node.getGate() == Gate.OR;
        double maximum = edges.stream()
                .mapToDouble(edge -> values.number(edge, Literals.EDGE__MAXIMUM)
                        / (edge.getResponse() == Response.LINEAR ? volume : 1))
                .reduce(or ? Math::max : (first, second) -> first * second)
                .orElse(0);
        double unit = Double.isFinite(pool) ? 1 : volume;
        return new Gene(
                node.getName(),
                maximum * unit,
                values.number(node, Literals.NODE__BASAL) * unit,
                values.number(node, Literals.NODE__DECAY),
                or,
                edges.stream()
                        .map(edge ->
                                regulator(edge, sources.indexOf(edge.getSource()), or ? maximum : 0, volume, values))
                        .toList(),
                pool,
                (int) values.number(node, Literals.NODE__INITIAL),
                new Gene.Noise(
                        values.number(node, Literals.NODE__SWITCHING, Double.POSITIVE_INFINITY),
                        values.number(node, Literals.NODE__BURST)));
    }

    /** @param highest the highest maximum in an OR gate; 0 in an AND gate */
    private static Gene.Regulator regulator(Edge edge, int source, double highest, double volume, Values values) {
        if (edge.getResponse() == Response.LINEAR) {
            return new Gene.Regulator(source, 1, 1, 0);
        }
        return new Gene.Regulator(
                source,
                highest > 0 ? values.number(edge, Literals.EDGE__MAXIMUM) / highest : 1,
                values.number(edge, Literals.EDGE__THRESHOLD) * volume,
                exponent(edge, values) * (edge.getEffect() == Effect.REPRESSION ? -1 : 1));
    }

    /** Newton's steps on the logarithm of the cost, along its gradient and within the bounds. */
    @Override
    public double[] onBudget(double[] point, double budget, ToDoubleFunction<double[]> cost) {
        double[] moved = point.clone();
        for (int round = 0; round < NEWTON_STEPS; round++) {
            double now = cost.applyAsDouble(moved);
            if (now <= budget || Double.isInfinite(now)) {
                break;
            }
            double[] slopes = slopes(moved, now, cost);
            double squares = Arrays.stream(slopes).map(slope -> slope * slope).sum();
            if (squares == 0) {
                break;
            }
            double length = Math.min(StrictMath.log(now / budget * 1.002) / squares, 0.25 / Math.sqrt(squares));
            Arrays.setAll(moved, i -> Math.max(0, Math.min(1, moved[i] - length * slopes[i])));
        }
        return moved;
    }

    /** Returns the slope of the logarithm of the cost in each coordinate that is free to move downhill. */
    private static double[] slopes(double[] point, double now, ToDoubleFunction<double[]> cost) {
        double[] slopes = new double[point.length];
        for (int i = 0; i < point.length; i++) {
            double[] probe = point.clone();
            double step = point[i] > 0.5 ? -PROBE : PROBE;
            probe[i] += step;
            double slope = StrictMath.log(cost.applyAsDouble(probe) / now) / step;
            slopes[i] = Double.isFinite(slope) && point[i] != (slope > 0 ? 0 : 1) ? slope : 0;
        }
        return slopes;
    }

    /**
     * Many values decide alike: a threshold far above its regulator, say, with a huge maximum. Such circuits are touchy,
     * so a slight pull towards the study's own values keeps the search from drifting there.
     */
    @Override
    public double penalty(double[] point, double overspending) {
        double squares = 0;
        for (int i = 0; i < point.length; i++) {
            double decades = (point[i] - start[i]) * StrictMath.log10(bounds.get(i)[1] / bounds.get(i)[0]);
            squares += decades * decades;
        }
        // The price must outgrow what more molecules can buy, which is steep where errors are rare.
        double excess = Math.max(0, overspending);
        return excess * (4 + 40 * excess) + PULL * squares;
    }

    @Override
    public double complexity() {
        return 0;
    }
}
