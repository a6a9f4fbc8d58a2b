package org.loopwright.design.session;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Position;
import org.loopwright.model.Participant;
import org.loopwright.model.Reaction;

/** An edge of GMF's notation. It holds each point twice: relative to its source, and relative to its target. */
record Line(EObject edge, EObject element, Frame source, Frame target) {
    private static final double RUN_UP = 24;

    boolean isStraight() {
        return Views.find(edge, "bendpoints")
                .filter(holder -> ((List<?>) holder.eGet(Views.feature(holder, "points"))).size() <= 2)
                .isPresent();
    }

    /** Takes the built-in editor's course. That ends on the outlines of shapes, but at the ports of a reaction's square. */
    void follow(List<Position> course) {
        int first = element instanceof Participant && source.element() instanceof Reaction ? 0 : 1;
        int end = course.size() - (element instanceof Participant && target.element() instanceof Reaction ? 0 : 1);
        bend(first < end ? course.subList(first, end) : List.of());
    }

    /** Goes straight or, if that would cross another shape, comes to the target from its left. */
    void avoid(List<Frame> shapes) {
        Bounds end = target.bounds();
        boolean crosses = shapes.stream()
                .anyMatch(shape -> shape != source
                        && shape != target
                        && shape.bounds().isCutBy(source.bounds().centre(), end.centre()));
        bend(
                crosses && source.bounds().right() < end.left()
                        ? List.of(new Position(end.left() - RUN_UP, end.centre().y()))
                        : List.of());
    }

    void bend(List<Position> bends) {
        Position from = source.bounds().centre();
        Position to = target.bounds().centre();
        String text = Stream.of(List.of(from), bends, List.of(to))
                .flatMap(List::stream)
                .map(point -> List.of(
                                Math.round(point.x() - from.x()),
                                Math.round(point.y() - from.y()),
                                Math.round(point.x() - to.x()),
                                Math.round(point.y() - to.y()))
                        .toString())
                .collect(Collectors.joining("$"));
        EObject holder = Views.get(edge, "bendpoints");
        var points = (EAttribute) Views.feature(holder, "points");
        holder.eSet(points, EcoreUtil.createFromString(points.getEAttributeType(), text));
        edge.eUnset(Views.feature(edge, "sourceAnchor"));
        edge.eUnset(Views.feature(edge, "targetAnchor"));
    }
}
