package org.loopwright.model.meaning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.model.Circuit;
import org.loopwright.model.Edge;
import org.loopwright.model.Effect;
import org.loopwright.model.Node;

/**
 * Three nodes of which X regulates Y, and both regulate Z.
 *
 * @param first the edge from X to Y
 * @param second the edge from Y to Z
 * @param direct the edge from X to Z
 */
public record FeedForwardLoop(Edge first, Edge second, Edge direct) {
    /** The eight types of Mangan and Alon (2003), by the signs of X to Y, Y to Z and X to Z. */
    public enum Type {
        C1("+++"),
        C2("-+-"),
        C3("+--"),
        C4("--+"),
        I1("+-+"),
        I2("---"),
        I3("++-"),
        I4("-++");

        private final String signs;

        Type(String signs) {
            this.signs = signs;
        }

        /** Returns the type that has these {@link #effects}. */
        public static Type of(List<Effect> effects) {
            return Stream.of(values())
                    .filter(type -> type.effects().equals(effects))
                    .findFirst()
                    .orElseThrow();
        }

        /** Returns the signs of the first, second and direct edges. */
        public List<Effect> effects() {
            return signs.chars()
                    .mapToObj(sign -> sign == '+' ? Effect.ACTIVATION : Effect.REPRESSION)
                    .toList();
        }

        /** Returns a name such as "coherent type 1 (C1)". */
        public String title() {
            return (name().startsWith("C") ? "coherent" : "incoherent") + " type " + name().charAt(1) + " (" + name()
                    + ")";
        }
    }

    /** Returns every such loop in the circuit. */
    public static List<FeedForwardLoop> in(Circuit circuit) {
        Map<Node, List<Edge>> outgoing = circuit.getEdges().stream()
                .filter(edge ->
                        edge.getSource() != null && edge.getTarget() != null && edge.getSource() != edge.getTarget())
                .collect(Collectors.groupingBy(Edge::getSource, LinkedHashMap::new, Collectors.toList()));
        List<FeedForwardLoop> loops = new ArrayList<>();
        for (List<Edge> fromX : outgoing.values()) {
            for (Edge first : fromX) {
                for (Edge second : outgoing.getOrDefault(first.getTarget(), List.of())) {
                    fromX.stream()
                            .filter(direct -> direct.getTarget() == second.getTarget())
                            .forEach(direct -> loops.add(new FeedForwardLoop(first, second, direct)));
                }
            }
        }
        return loops;
    }

    public Type type() {
        return Type.of(List.of(first.getEffect(), second.getEffect(), direct.getEffect()));
    }
}
