package org.loopwright.experiment.compile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Operator;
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

/** Compiles one circuit under one condition, in counts, with a birth and a death reaction for each node. */
final class CircuitCompiler {
    private final Circuit circuit;
    private final Condition condition;
    private final ModelCompiler compiler;
    private final Values values;
    private final double volume;
    private final ReactionNetwork.Builder builder = ReactionNetwork.builder();
    private final Map<String, Expression> amounts = new LinkedHashMap<>();

    CircuitCompiler(Circuit circuit, Condition condition, ModelCompiler compiler) {
        this.circuit = circuit;
        this.condition = condition;
        this.compiler = compiler;
        values = condition.values();
        volume = values.number(circuit, Literals.NETWORK__VOLUME);
    }

    Compiled compile(boolean twins) {
        addCopy(Node::getName);
        if (twins) {
            addCopy(ModelCompiler::twinOf);
        }
        return new Compiled(builder.build(), amounts);
    }

    private void addCopy(Function<Node, String> naming) {
        Map<Node, Integer> added = new LinkedHashMap<>();
        for (Node node : circuit.getNodes()) {
            amounts.computeIfAbsent(naming.apply(node), name -> {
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
            List<Term> one = List.of(new Term(slot, 1));
            builder.addReaction(
                    "birth of " + node.getName(),
                    birth(node, other -> amounts.get(naming.apply(other))),
                    List.of(),
                    one);
            builder.addMassAction(
                    "death of " + node.getName(),
                    Expression.of(values.number(node, Literals.NODE__DECAY)),
                    volume,
                    one,
                    List.of());
        });
    }

    private Expression birth(Node node, Function<Node, Expression> counts) {
        List<Edge> edges = circuit.getEdges().stream()
                .filter(edge -> edge.getTarget() == node)
                .toList();
        Expression regulated =
                edges.isEmpty() ? Expression.ZERO : node.getGate() == Gate.AND ? and(edges, counts) : or(edges, counts);
        Expression rate = regulated.plus(Expression.of(values.number(node, Literals.NODE__BASAL)));
        if (!Features.isGiven(node, Literals.NODE__POOL)) {
            return rate.times(Expression.of(volume));
        }
        double pool = values.number(node, Literals.NODE__POOL);
        Expression inactive = Expression.of(pool).minus(counts.apply(node));
        return rate.times(pool == Math.rint(pool) ? inactive : Expression.of(Operator.MAX, Expression.ZERO, inactive));
    }

    private Expression and(List<Edge> edges, Function<Node, Expression> counts) {
        return edges.stream().map(edge -> response(edge, counts, 1)).reduce(Expression.ONE, Expression::times);
    }

    private Expression or(List<Edge> edges, Function<Node, Expression> counts) {
        double highest = edges.stream()
                .mapToDouble(edge -> values.number(edge, Literals.EDGE__MAXIMUM))
                .max()
                .orElseThrow();
        if (highest == 0) {
            return Expression.ZERO;
        }
        Expression none = edges.stream()
                .map(edge -> Expression.ONE.minus(response(edge, counts, highest)))
                .reduce(Expression.ONE, Expression::times);
        return Expression.of(highest).times(Expression.ONE.minus(none));
    }

    Expression response(Edge edge, Function<Node, Expression> counts, double unit) {
        double maximum = values.number(edge, Literals.EDGE__MAXIMUM) / unit;
        Expression source = counts.apply(edge.getSource());
        if (edge.getResponse() == Response.LINEAR) {
            return Expression.of(maximum / volume).times(source);
        }
        return Expression.of(maximum)
                .times(PathwayCompiler.hill(
                        source,
                        edge.getEffect(),
                        values.number(edge, Literals.EDGE__EXPONENT),
                        values.number(edge, Literals.EDGE__THRESHOLD) * volume));
    }
}
