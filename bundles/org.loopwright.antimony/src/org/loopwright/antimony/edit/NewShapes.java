package org.loopwright.antimony.edit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.layout.Positions;
import org.loopwright.diagram.notation.Notation;
import org.loopwright.model.Pathway;
import org.loopwright.model.Placed;

/** Puts typed species and reactions on a diagram that has been laid out, near what they are joined to. */
final class NewShapes {
    private static final double GAP = 26;
    private static final double STEP = 30;
    private static final int DIRECTIONS = 16;

    /** Beyond so many, a search for room takes longer than a keystroke, and the diagram puts them in rows. */
    private static final int MOST = 40;

    private final Notation notation;
    private final List<Bounds> taken = new ArrayList<>();

    private NewShapes(Pathway pathway) {
        notation = Notation.of(pathway);
        notation.elements.stream()
                .filter(Placed::isSetX)
                .forEach(placed -> taken.add(notation.room(placed, centre(placed))));
    }

    /** A diagram with no positions at all is left to the automatic layout. */
    static void place(Pathway pathway) {
        var shapes = new NewShapes(pathway);
        List<Placed> waiting = shapes.notation.elements.stream()
                .filter(element -> !element.isSetX())
                .collect(Collectors.toList());
        while (!shapes.taken.isEmpty() && !waiting.isEmpty() && waiting.size() <= MOST) {
            Placed next = Collections.max(
                    waiting,
                    Comparator.comparingInt(
                            element -> shapes.neighbours(element).size()));
            waiting.remove(next);
            shapes.put(next);
        }
    }

    private static Position centre(Placed element) {
        return new Position(element.getX(), element.getY());
    }

    private List<Position> neighbours(Placed element) {
        return notation.connections.stream()
                .filter(arc -> arc.source() == element || arc.target() == element)
                .map(arc -> arc.source() == element ? arc.target() : arc.source())
                .filter(Placed::isSetX)
                .map(NewShapes::centre)
                .toList();
    }

    private void put(Placed element) {
        List<Position> near = neighbours(element);
        Bounds all = taken.stream().reduce(Bounds::union).orElseThrow();
        Position wanted = near.stream()
                .reduce(Position::plus)
                .map(sum -> sum.times(1.0 / near.size()))
                .orElse(new Position(all.left() + 2 * GAP, all.bottom() + 2 * GAP));
        // Rings of growing size, each from the right and on downwards, the way a pathway is read.
        Position free = IntStream.iterate(0, i -> i + 1)
                .mapToObj(i -> {
                    double angle = 2 * Math.PI * i / DIRECTIONS;
                    return wanted.plus(new Position(Math.cos(angle), Math.sin(angle))
                                    .times(STEP * Math.floorDiv(i, DIRECTIONS)))
                            .rounded();
                })
                .filter(spot -> isFree(notation.room(element, spot)))
                .findFirst()
                .orElseThrow();
        Positions.place(element, free);
        taken.add(notation.room(element, free));
    }

    private boolean isFree(Bounds room) {
        return room.left() >= 0 && room.top() >= 0 && taken.stream().noneMatch(room.grown(GAP)::overlaps);
    }
}
