package org.loopwright.experiment.design;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.loopwright.model.Circuit;
import org.loopwright.model.Edge;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.meaning.Wiring;

/** Who regulates whom in a circuit. A node that follows a species has no regulators. */
final class Regulation {
    private final Circuit circuit;
    private final Set<Node> followers;

    Regulation(Circuit circuit) {
        this.circuit = circuit;
        followers = Wiring.of(circuit).map(wiring -> wiring.followed().keySet()).orElse(Set.of());
    }

    /** Tells whether the node has reactions of its own. */
    boolean isMade(Node node) {
        return node.getKind() != NodeKind.INPUT && !followers.contains(node);
    }

    List<Edge> into(Node node) {
        return circuit.getEdges().stream()
                .filter(edge -> edge.getTarget() == node && isMade(node))
                .toList();
    }

    /** Returns the nodes and all that has a hold on them, regulators before their targets as far as feedback allows. */
    List<Node> upstreamOf(List<Node> nodes) {
        List<Node> order = new ArrayList<>();
        Set<Node> seen = new HashSet<>();
        nodes.forEach(node -> visit(node, seen, order));
        return order;
    }

    private void visit(Node node, Set<Node> seen, List<Node> order) {
        if (seen.add(node)) {
            into(node).forEach(edge -> visit(edge.getSource(), seen, order));
            order.add(node);
        }
    }
}
