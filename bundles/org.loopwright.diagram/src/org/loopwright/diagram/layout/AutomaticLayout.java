package org.loopwright.diagram.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.alg.layered.options.OrderingStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.options.PortConstraints;
import org.eclipse.elk.core.options.PortSide;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkConnectableShape;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkPort;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Link;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.diagram.notation.DetectionNotation;
import org.loopwright.diagram.notation.Notation;
import org.loopwright.model.Arc;
import org.loopwright.model.Edge;
import org.loopwright.model.Pathway;
import org.loopwright.model.Placed;
import org.loopwright.model.Reaction;
import org.loopwright.model.Routed;
import org.loopwright.model.Species;
import org.loopwright.model.Study;

/**
 * Lays a diagram out from left to right with ELK Layered. ELK cannot choose which way a reaction faces, so a small
 * pathway is laid out in several ways and the one with the fewest crossings, and then the shortest lines, is kept.
 */
public final class AutomaticLayout {
    private static final int SMALL = 40;
    /** Above so many lines, ELK may need minutes and gigabytes. */
    private static final int MOST_LINES = 1500;

    private static final int MOST_TRIALS = 4;
    private static final double MARGIN = 30;
    /** The length of line that is as bad as one crossing, and as one bend. */
    private static final double CROSSING_COST = 1000;

    private static final double BEND_COST = 20;

    static {
        // ELK looks for its algorithms with a service loader, which does not see across bundles.
        LayoutMetaDataService.getInstance().registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    }

    private final Notation notation;
    private final Set<Placed> mirrored;
    private final PortSide modifierSide;
    private final ElkNode graph = ElkGraphUtil.createGraph();
    private final Map<Placed, ElkNode> nodes = new HashMap<>();
    private final Map<List<Object>, ElkPort> ports = new HashMap<>();
    private final Map<Connection, ElkEdge> edges = new HashMap<>();

    private AutomaticLayout(Notation notation, Set<Placed> mirrored, PortSide modifierSide) {
        this.notation = notation;
        this.mirrored = mirrored;
        this.modifierSide = modifierSide;
    }

    public static Placement of(Notation notation) {
        if (notation.connections.size() > MOST_LINES) {
            return BreadthFirstLayout.of(notation);
        }
        Set<Placed> reverses = reverses(notation.elements);
        if (!(notation.root instanceof Pathway) || notation.elements.size() > SMALL) {
            return new AutomaticLayout(notation, reverses, PortSide.NORTH).run();
        }
        Set<Placed> mirrored = reverses;
        Placement best = onBestSide(notation, mirrored);
        for (Placed reaction : reverses.stream().limit(MOST_TRIALS).toList()) {
            Set<Placed> fewer = new HashSet<>(mirrored);
            fewer.remove(reaction);
            Placement trial = onBestSide(notation, fewer);
            if (cost(notation.draw(trial)) < cost(notation.draw(best))) {
                best = trial;
                mirrored = fewer;
            }
        }
        return best;
    }

    private static Placement onBestSide(Notation notation, Set<Placed> mirrored) {
        boolean modifies = notation.connections.stream().anyMatch(connection -> !runsAlong(connection.kind()));
        return Stream.of(PortSide.NORTH, PortSide.SOUTH)
                .limit(modifies ? 2 : 1)
                .map(side -> new AutomaticLayout(notation, mirrored, side).run())
                .min(Comparator.comparingDouble(placement -> cost(notation.draw(placement))))
                .orElseThrow();
    }

    /** Returns the reactions that undo an earlier one. Facing left, each lies beside its partner. */
    private static Set<Placed> reverses(List<Placed> elements) {
        Set<List<Set<Species>>> seen = new HashSet<>();
        Set<Placed> reverses = new LinkedHashSet<>();
        for (Placed element : elements) {
            if (element instanceof Reaction reaction
                    && !reaction.getReactants().isEmpty()
                    && !reaction.getProducts().isEmpty()) {
                Set<Species> from =
                        reaction.getReactants().stream().map(Arc::getSpecies).collect(Collectors.toSet());
                Set<Species> to =
                        reaction.getProducts().stream().map(Arc::getSpecies).collect(Collectors.toSet());
                if (seen.contains(List.of(to, from))) {
                    reverses.add(reaction);
                } else {
                    seen.add(List.of(from, to));
                }
            }
        }
        return reverses;
    }

    private static double cost(Diagram diagram) {
        double cost = CROSSING_COST * Crossings.in(diagram);
        for (Link link : diagram.links()) {
            for (int i = 1; i < link.points().size(); i++) {
                cost += BEND_COST
                        + link.points().get(i).minus(link.points().get(i - 1)).length();
            }
        }
        return cost;
    }

    private Placement run() {
        configure();
        notation.elements.forEach(this::addNode);
        for (Connection connection : notation.connections) {
            if (connection.source() == connection.target()) {
                // ELK would put a self-loop on the node's tag. Without a route, the notation draws it clear of that.
                continue;
            }
            ElkConnectableShape source = end(connection.source(), connection.kind());
            ElkConnectableShape target = end(connection.target(), connection.kind());
            edges.put(
                    connection,
                    isReversed(connection)
                            ? ElkGraphUtil.createSimpleEdge(target, source)
                            : ElkGraphUtil.createSimpleEdge(source, target));
        }
        new LayeredLayoutProvider().layout(graph, new NullElkProgressMonitor());
        Map<Placed, Position> centres = new HashMap<>();
        nodes.forEach((element, node) -> centres.put(
                element,
                new Position(node.getX() + node.getWidth() / 2, node.getY() + node.getHeight() / 2).rounded()));
        Map<Connection, List<Position>> routes = new HashMap<>();
        notation.connections.forEach(connection -> routes.put(connection, List.of()));
        edges.forEach((connection, edge) -> routes.put(connection, bends(connection, edge, centres)));
        return new Placement(centres, routes);
    }

    private void configure() {
        boolean small = notation.elements.size() <= SMALL;
        boolean pathway = notation.root instanceof Pathway;
        graph.setProperty(LayeredOptions.DIRECTION, Direction.RIGHT);
        graph.setProperty(LayeredOptions.PADDING, new ElkPadding(MARGIN));
        graph.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.ORTHOGONAL);
        graph.setProperty(LayeredOptions.THOROUGHNESS, small ? 20 : 1);
        graph.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST);
        graph.setProperty(
                LayeredOptions.NODE_PLACEMENT_STRATEGY,
                small ? NodePlacementStrategy.NETWORK_SIMPLEX : NodePlacementStrategy.BRANDES_KOEPF);
        graph.setProperty(LayeredOptions.SPACING_NODE_NODE, pathway ? 22.0 : 30.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_NODE, pathway ? 12.0 : 26.0);
        graph.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, pathway ? 18.0 : 24.0);
        graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, pathway ? 22.0 : 64.0);

        graph.setProperty(LayeredOptions.SPACING_COMPONENT_COMPONENT, MARGIN);
        if (notation.root instanceof Study) {
            graph.setProperty(LayeredOptions.PARTITIONING_ACTIVATE, true);
            graph.setProperty(LayeredOptions.SEPARATE_CONNECTED_COMPONENTS, false);
            graph.setProperty(LayeredOptions.SPACING_NODE_NODE, 14.0);
            graph.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.POLYLINE);
            graph.setProperty(LayeredOptions.CONSIDER_MODEL_ORDER_STRATEGY, OrderingStrategy.NODES_AND_EDGES);
        }
    }

    private void addNode(Placed element) {
        ElkNode node = ElkGraphUtil.createNode(graph);
        Bounds room = notation.room(element, new Position(0, 0));
        node.setDimensions(room.width(), room.height());
        if (element instanceof Reaction) {
            node.setProperty(LayeredOptions.PORT_CONSTRAINTS, PortConstraints.FIXED_POS);
        } else if (notation.root instanceof Study) {
            node.setProperty(LayeredOptions.PARTITIONING_PARTITION, DetectionNotation.column(element));
        }
        nodes.put(element, node);
    }

    private static boolean runsAlong(LinkKind kind) {
        return kind == LinkKind.PRODUCT || kind == LinkKind.REACTANT;
    }

    private boolean isReversed(Connection connection) {
        return mirrored.contains(connection.source())
                || connection.kind() == LinkKind.REACTANT && mirrored.contains(connection.target());
    }

    private ElkConnectableShape end(Placed element, LinkKind kind) {
        ElkNode node = nodes.get(element);
        if (!(element instanceof Reaction)) {
            return node;
        }
        PortSide along = (kind == LinkKind.PRODUCT) == mirrored.contains(element) ? PortSide.WEST : PortSide.EAST;
        PortSide side = runsAlong(kind) ? along : modifierSide;
        // Reactants share a port, and so do products; modifiers do not, as each has its own head.
        Object key = side == modifierSide ? new Object() : side;
        return ports.computeIfAbsent(List.of(element, key), unused -> port(node, side));
    }

    private static ElkPort port(ElkNode node, PortSide side) {
        ElkPort port = ElkGraphUtil.createPort(node);
        port.setProperty(LayeredOptions.PORT_SIDE, side);
        if (side == PortSide.WEST || side == PortSide.EAST) {
            port.setLocation(side == PortSide.WEST ? 0 : node.getWidth(), node.getHeight() / 2);
        } else {
            long before = node.getPorts().stream()
                            .filter(other -> other.getProperty(LayeredOptions.PORT_SIDE) == side)
                            .count()
                    - 1;
            double shift = (before + 1) / 2 * (before % 2 == 0 ? 18 : -18);
            port.setLocation(node.getWidth() / 2 + shift, side == PortSide.NORTH ? 0 : node.getHeight());
        }
        return port;
    }

    private List<Position> bends(Connection connection, ElkEdge edge, Map<Placed, Position> centres) {
        if (!(connection.element() instanceof Routed) || edge.getSections().isEmpty()) {
            return List.of();
        }
        ElkEdgeSection section = edge.getSections().get(0);
        List<Position> bends = new ArrayList<>();
        section.getBendPoints().forEach(bend -> bends.add(new Position(bend.getX(), bend.getY()).rounded()));
        Position middle = new Position((section.getStartX() + section.getEndX()) / 2, section.getStartY()).rounded();
        boolean centred = middle.y() == centres.get(connection.source()).y()
                && middle.y() == centres.get(connection.target()).y();
        if (bends.isEmpty() && connection.element() instanceof Edge && !centred) {
            bends.add(middle);
        }
        if (isReversed(connection)) {
            Collections.reverse(bends);
        }
        return bends;
    }
}
