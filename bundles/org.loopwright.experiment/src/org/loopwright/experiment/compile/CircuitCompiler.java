package org.loopwright.experiment.compile;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Operator;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.NetworkBuilder;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.Term;
import org.loopwright.model.Circuit;
import org.loopwright.model.Edge;
import org.loopwright.model.Gate;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Response;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.meaning.Wiring;

/**
 * Compiles one circuit under one condition, in counts, with a birth and a death reaction for each node. A pathway that
 * it follows comes first, with the slots that it has alone.
 */
final class CircuitCompiler {
    /** A burst is over this many times sooner than its molecules decay or the run ends. */
    private static final double BURST_SPEED = 1e5;

    private static final double LONGEST_RUN = 1e9;

    private final Circuit circuit;
    private final Condition condition;
    private final ModelCompiler compiler;
    private final Values values;
    private final double volume;
    private final NetworkBuilder builder;
    private final Map<Node, Expression> followed = new HashMap<>();
    private final Map<String, Expression> amounts = new LinkedHashMap<>();

    CircuitCompiler(Circuit circuit, Optional<Wiring> wiring, Condition condition, ModelCompiler compiler) {
        this.circuit = circuit;
        this.condition = condition;
        this.compiler = compiler;
        values = condition.values();
        volume = values.number(circuit, Literals.NETWORK__VOLUME);
        if (wiring.isPresent()) {
            Compiled pathway = compiler.compile(wiring.get().pathway(), condition);
            builder = pathway.network().extended();
            wiring.get()
                    .followed()
                    .forEach((node, species) ->
                            followed.put(node, pathway.amounts().get(species.getName())));
        } else {
            builder = ReactionNetwork.builder();
        }
    }

    /** @param nodes some of the circuit's nodes, with all of their regulators */
    Compiled compile(List<Node> nodes, boolean twins) {
        addCopy(nodes, Node::getName);
        if (twins) {
            addCopy(nodes, ModelCompiler::twinOf);
        }
        return new Compiled(builder.build(), amounts);
    }

    private void addCopy(List<Node> nodes, Function<Node, String> naming) {
        Map<Node, Integer> added = new LinkedHashMap<>();
        for (Node node : nodes) {
            amounts.computeIfAbsent(naming.apply(node), name -> {
                if (followed.containsKey(node)) {
                    return followed.get(node);
                }
                double initial = values.number(node, Literals.NODE__INITIAL);
                if (node.getKind() == NodeKind.INPUT) {
                    return new Expression.Slot(builder.addInput(
                            name, Kind.LEVEL, compiler.signalOf(node, node.getSignal(), initial, condition)));
                }
                added.put(node, builder.add(name, Kind.COUNT, initial));
                return new Expression.Slot(added.get(node));
            });
        }
        added.forEach((node, slot) -> {
            addBirth(node, naming.apply(node), slot, other -> amounts.get(naming.apply(other)));
            builder.addMassAction(
                    "death of " + node.getName(),
                    Expression.of(values.number(node, Literals.NODE__DECAY)),
                    volume,
                    one(slot),
                    List.of());
        });
    }

    /** The birth reaction carries the whole rate equation. Those that only add noise have a rate of 0 there. */
    private void addBirth(Node node, String name, int slot, Function<Node, Expression> counts) {
        List<Edge> edges = circuit.getEdges().stream()
                .filter(edge -> edge.getTarget() == node)
                .toList();
        Expression rate = production(node, gate(node, edges, counts), counts);
        boolean switches = Features.isGiven(node, Literals.NODE__SWITCHING)
                && edges.stream().anyMatch(edge -> edge.getResponse() == Response.HILL);
        Expression propensity = switches ? production(node, switched(node, name, edges, counts), counts) : rate;
        double burst = values.number(node, Literals.NODE__BURST);
        builder.add(new Channel(
                "birth of " + node.getName(),
                propensity.times(Expression.of(1 / (burst * burst))),
                rate,
                List.of(),
                one(slot)));
        if (burst > 1) {
            addLongerBursts(node, name, slot, propensity.times(Expression.of(1 / burst)));
        }
    }

    /**
     * A reaction makes a fixed number of molecules, so a burst of two or more comes from a very short-lived transcript.
     * After each molecule it ends with the probability 1 / burst, which makes the sizes geometric.
     */
    private void addLongerBursts(Node node, String name, int slot, Expression frequency) {
        double burst = values.number(node, Literals.NODE__BURST);
        double speed = BURST_SPEED
                * (values.number(node, Literals.NODE__DECAY) + 1 / Math.min(compiler.horizon(), LONGEST_RUN));
        int transcript = builder.add(name + " transcript", Kind.COUNT, 0);
        Expression present = new Expression.Slot(transcript);
        Term made = new Term(slot, 1);
        addNoise(
                "start of a burst of " + name,
                frequency.times(Expression.of(1 - 1 / burst)),
                List.of(),
                List.of(made, new Term(transcript, 1)));
        addNoise("burst of " + name, Expression.of(speed * (burst - 1)).times(present), one(transcript), List.of(made));
        addNoise(
                "end of a burst of " + name,
                Expression.of(speed).times(present),
                one(transcript),
                List.of(made, new Term(transcript, -1)));
    }

    /** Adds a promoter that is on for the share of time that the Hill edges give, and returns the rate that it allows. */
    private Expression switched(Node node, String name, List<Edge> edges, Function<Node, Expression> counts) {
        Expression full = Expression.ONE;
        Expression share = Expression.ONE;
        if (node.getGate() == Gate.OR) {
            full = Expression.of(highest(edges));
            share = anyOf(edges, counts);
        } else {
            for (Edge edge : edges) {
                boolean saturates = edge.getResponse() == Response.HILL;
                full = full.times(saturates ? Expression.of(maximum(edge)) : response(edge, counts, 1));
                share = saturates ? share.times(hill(edge, counts)) : share;
            }
        }
        int promoter = builder.add(name + " promoter", Kind.COUNT, 0);
        Expression on = new Expression.Slot(promoter);
        Expression switching = Expression.of(values.number(node, Literals.NODE__SWITCHING));
        addNoise(
                "switching on of " + name,
                switching.times(share).times(Expression.ONE.minus(on)),
                List.of(),
                one(promoter));
        addNoise(
                "switching off of " + name,
                switching.times(Expression.ONE.minus(share)).times(on),
                one(promoter),
                List.of(new Term(promoter, -1)));
        return full.times(on);
    }

    private void addNoise(String name, Expression propensity, List<Term> needs, List<Term> changes) {
        builder.add(new Channel(name, propensity, Expression.ZERO, needs, changes));
    }

    private static List<Term> one(int slot) {
        return List.of(new Term(slot, 1));
    }

    private Expression production(Node node, Expression regulated, Function<Node, Expression> counts) {
        Expression rate = regulated.plus(Expression.of(values.number(node, Literals.NODE__BASAL)));
        if (!Features.isGiven(node, Literals.NODE__POOL)) {
            return rate.times(Expression.of(volume));
        }
        double pool = values.number(node, Literals.NODE__POOL);
        Expression inactive = Expression.of(pool).minus(counts.apply(node));
        return rate.times(pool == Math.rint(pool) ? inactive : Expression.of(Operator.MAX, Expression.ZERO, inactive));
    }

    private Expression gate(Node node, List<Edge> edges, Function<Node, Expression> counts) {
        if (edges.isEmpty()) {
            return Expression.ZERO;
        }
        return node.getGate() == Gate.AND
                ? edges.stream().map(edge -> response(edge, counts, 1)).reduce(Expression.ONE, Expression::times)
                : Expression.of(highest(edges)).times(anyOf(edges, counts));
    }

    private double maximum(Edge edge) {
        return values.number(edge, Literals.EDGE__MAXIMUM);
    }

    private double highest(List<Edge> edges) {
        return edges.stream().mapToDouble(this::maximum).max().orElseThrow();
    }

    /** Returns the activity of an OR gate, from 0 to 1. */
    private Expression anyOf(List<Edge> edges, Function<Node, Expression> counts) {
        double highest = highest(edges);
        if (highest == 0) {
            return Expression.ZERO;
        }
        return Expression.ONE.minus(edges.stream()
                .map(edge -> Expression.ONE.minus(response(edge, counts, highest)))
                .reduce(Expression.ONE, Expression::times));
    }

    Expression response(Edge edge, Function<Node, Expression> counts, double unit) {
        double maximum = maximum(edge) / unit;
        return edge.getResponse() == Response.LINEAR
                ? Expression.of(maximum / volume).times(counts.apply(edge.getSource()))
                : Expression.of(maximum).times(hill(edge, counts));
    }

    private Expression hill(Edge edge, Function<Node, Expression> counts) {
        return PathwayCompiler.hill(
                counts.apply(edge.getSource()),
                edge.getEffect(),
                values.number(edge, Literals.EDGE__EXPONENT),
                values.number(edge, Literals.EDGE__THRESHOLD) * volume);
    }
}
