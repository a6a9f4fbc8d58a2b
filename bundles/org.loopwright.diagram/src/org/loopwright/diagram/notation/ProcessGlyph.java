package org.loopwright.diagram.notation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Link;
import org.loopwright.diagram.Mark;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.Shape;
import org.loopwright.diagram.Style;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.diagram.layout.Placement;
import org.loopwright.model.Arc;
import org.loopwright.model.Participant;
import org.loopwright.model.Reaction;

/**
 * A reaction as SBGN's process: a square with a port for its reactants and, opposite, one for its products. It faces
 * whichever way suits its arcs, and its label takes the first side that is free.
 */
final class ProcessGlyph {
    private static final double SIDE = 16;
    private static final double PORT = 17;
    private static final double CLEARANCE = 16;
    private static final double EMPTY_SET = 34;
    private static final double EMPTY_SET_RADIUS = 7;
    private static final double LINE_HEIGHT = 13;
    private static final List<Position> AXES =
            List.of(new Position(1, 0), new Position(-1, 0), new Position(0, 1), new Position(0, -1));

    private final Reaction reaction;
    private final Placement placement;
    private final Position centre;
    private final Position axis;

    ProcessGlyph(Reaction reaction, List<Connection> arcs, Placement placement) {
        this.reaction = reaction;
        this.placement = placement;
        centre = placement.centre(reaction);
        axis = AXES.stream()
                .max(Comparator.comparingDouble(candidate ->
                        arcs.stream().mapToDouble(arc -> ease(arc, candidate)).sum()))
                .orElseThrow();
    }

    static Bounds room(Reaction reaction, Position centre) {
        boolean open =
                reaction.getReactants().isEmpty() || reaction.getProducts().isEmpty();
        double width = Math.max(2 * (open ? EMPTY_SET + EMPTY_SET_RADIUS : PORT), labelWidth(reaction) - 4);
        return Bounds.around(centre, Notation.even(width), SIDE + 4 * LINE_HEIGHT);
    }

    private static double labelWidth(Reaction reaction) {
        return Math.max(
                Style.width(Labels.name(reaction), Style.SMALL), Style.width(Labels.rate(reaction), Style.VALUE));
    }

    /** Returns how well an arc suits a process that faces along the axis. */
    private double ease(Connection arc, Position candidate) {
        double along = centre.towards(neighbour(arc)).dot(candidate);
        return switch (arc.kind()) {
            case PRODUCT -> along;
            case REACTANT -> -along;
            default -> -0.5 * Math.abs(along);
        };
    }

    private List<Position> bendsOutwards(Connection arc) {
        List<Position> bends = new ArrayList<>(placement.bends(arc));
        if (arc.kind() != LinkKind.PRODUCT) {
            Collections.reverse(bends);
        }
        return bends;
    }

    private Position neighbour(Connection arc) {
        return bendsOutwards(arc).stream().findFirst().orElse(placement.centre(((Arc) arc.element()).getSpecies()));
    }

    /** Returns the course of an arc from the process outwards, short of its end on the species. */
    List<Position> course(Connection arc, Bounds species) {
        List<Position> bends = bendsOutwards(arc);
        List<Position> points = new ArrayList<>();
        if (arc.element() instanceof Participant) {
            double port = arc.kind() == LinkKind.PRODUCT ? PORT : -PORT;
            points.add(at(port));
            if (bends.isEmpty()) {
                points.addAll(detour(port, species));
            }
        } else {
            Position away = neighbour(arc).minus(centre);
            Position side = axis.turned().times(away.dot(axis.turned()) > 0 ? 1 : -1);
            double along = away.dot(axis);
            boolean shallow = Math.abs(along) > 1.5 * away.dot(side);
            double shift = bends.isEmpty() ? 0 : Math.max(-SIDE / 2, Math.min(SIDE / 2, along));
            points.add(at(shift).plus(side.times(SIDE / 2)));
            if (shallow && bends.isEmpty()) {
                points.add(centre.plus(side.times(EMPTY_SET)));
            } else if (along != shift && !bends.isEmpty() && !shallow) {
                points.add(at(along).plus(side.times(EMPTY_SET - SIDE / 2)));
            }
        }
        points.addAll(bends);
        return points;
    }

    /**
     * Returns the bends that lead round the square to a species on its far side, as when one species is both reactant
     * and product. A straight line would run through the square, and over the line at the other port.
     */
    private List<Position> detour(double port, Bounds species) {
        if (!Bounds.around(centre, SIDE, SIDE).grown(CLEARANCE / 3).isCutBy(at(port), species.centre())) {
            return List.of();
        }
        Position away = species.centre().minus(centre);
        Position side = axis.turned().times(away.dot(axis.turned()) < 0 ? -1 : 1);
        double level = away.dot(side);
        double reach = Math.abs(side.dot(new Position(species.width(), species.height()))) / 2;
        Position turn = at(port + Math.signum(port) * CLEARANCE / 2);
        if (level > reach + CLEARANCE) {
            return List.of(turn, turn.plus(side.times(level)));
        }
        Position aside = side.times(level + reach + 1.5 * CLEARANCE);
        return List.of(turn, turn.plus(aside), at(away.dot(axis)).plus(aside));
    }

    private Position at(double distance) {
        return centre.plus(axis.times(distance));
    }

    /** Returns the square, its ports, and the empty set at a port that has no species. */
    List<Mark> symbol() {
        List<Mark> marks = new ArrayList<>();
        marks.add(new Mark.Line(Style.LINE, at(-PORT), at(PORT)));
        marks.add(new Mark.Box(Bounds.around(centre, SIDE, SIDE), 0, Style.LINE, Style.WHITE));
        if (reaction.getReactants().isEmpty() && !reaction.getProducts().isEmpty()) {
            marks.add(new Mark.Line(Style.LINE, at(EMPTY_SET_RADIUS - EMPTY_SET), at(-PORT)));
            marks.addAll(emptySet(at(-EMPTY_SET)));
        } else if (reaction.getProducts().isEmpty() && !reaction.getReactants().isEmpty()) {
            marks.addAll(Link.marks(LinkKind.PRODUCT, List.of(at(SIDE / 2), at(EMPTY_SET - EMPTY_SET_RADIUS))));
            marks.addAll(emptySet(at(EMPTY_SET)));
        }
        return marks;
    }

    private static List<Mark> emptySet(Position at) {
        double radius = EMPTY_SET_RADIUS;
        return List.of(
                new Mark.Box(Bounds.around(at, 2 * radius, 2 * radius), radius, Style.LINE, Style.WHITE),
                new Mark.Line(Style.LINE, at.plus(-radius, radius), at.plus(radius, -radius)));
    }

    /** Returns the symbol with its label, and adds the label to the places that are taken. */
    Shape shape(List<Bounds> taken, List<Position[]> segments) {
        double width = labelWidth(reaction);
        double right = width / 2 + SIDE / 2 + 6;
        double down = LINE_HEIGHT + SIDE / 2 + 3;
        double[][] offsets = {
            {0, -down},
            {0, down},
            {right, 0},
            {-right, 0},
            {right, -down},
            {-right, -down},
            {right, down},
            {-right, down}
        };
        Bounds best = Bounds.around(centre, 0, 0);
        long fewest = Long.MAX_VALUE;
        for (int i = 0; i < offsets.length && fewest > 0; i++) {
            Bounds place = Bounds.around(centre.plus(offsets[i][0], offsets[i][1]), width, 2 * LINE_HEIGHT);
            long clashes = 2 * taken.stream().filter(place::overlaps).count()
                    + segments.stream()
                            .filter(ends -> place.isCutBy(ends[0], ends[1]))
                            .count();
            if (clashes < fewest) {
                fewest = clashes;
                best = place;
            }
        }
        taken.add(best);
        var name = new Mark.Text(best.centre().plus(0, -LINE_HEIGHT / 2), Labels.name(reaction), Style.SMALL);
        List<Mark> marks = symbol();
        marks.add(name);
        marks.add(new Mark.Text(best.centre().plus(0, LINE_HEIGHT / 2), Labels.rate(reaction), Style.VALUE));
        return new Shape(reaction, Bounds.around(centre, SIDE, SIDE), name.bounds(), marks);
    }
}
