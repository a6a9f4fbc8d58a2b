package org.loopwright.design.session;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Mark;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.Shape;
import org.loopwright.diagram.notation.Notation;
import org.loopwright.model.Detection;
import org.loopwright.model.Placed;
import org.loopwright.model.Reaction;
import org.loopwright.model.Routed;
import org.loopwright.model.Species;
import org.loopwright.model.meaning.Names;

/** Gives a Sirius diagram's new shapes the places that they have in the built-in editor, and all shapes room for their labels. */
public final class DiagramLayout {
    private static final double MARGIN = 20;
    private static final double GAP = 8;
    private static final double DETOUR = 28;

    private final EObject notation;
    private final EObject root;
    private final List<Frame> frames;
    private final Consumer<List<Frame>> onPlaced;

    /** @param onPlaced is told the shapes that have been given a place */
    DiagramLayout(EObject notation, EObject root, Consumer<List<Frame>> onPlaced) {
        this.onPlaced = onPlaced;
        this.notation = notation;
        this.root = root;
        Map<EObject, Notation> known = new HashMap<>();
        frames = Views.all(notation, "children").stream()
                .flatMap(node -> Frame.of(node, owner -> known.computeIfAbsent(owner, Notation::of)).stream())
                .toList();
    }

    /** Returns the layout of a representation, if that is a diagram of a study. */
    public static Optional<DiagramLayout> of(EObject representation) {
        return Views.shown(representation)
                .flatMap(root -> Views.all(representation, "ownedAnnotationEntries").stream()
                        .filter(entry -> Views.text(entry, "source").equals("GMF_DIAGRAMS"))
                        .flatMap(entry -> Views.find(entry, "data").stream())
                        .findFirst()
                        .map(notation ->
                                new DiagramLayout(notation, root, placed -> forgetToArrange(notation, placed))));
    }

    EObject notation() {
        return notation;
    }

    boolean isUntidy() {
        return frames.stream().anyMatch(frame -> !frame.isPlaced() || !frame.fits())
                || !hiddenLines().isEmpty();
    }

    void tidy() {
        place(frames.stream().filter(frame -> !frame.isPlaced()).toList());
        frames.stream().filter(frame -> !frame.fits()).forEach(Frame::fit);
        for (Line line : hiddenLines()) {
            Position from = line.source().bounds().centre();
            Position to = line.target().bounds().centre();
            line.bend(
                    List.of(from.between(to, 0.5).plus(from.towards(to).turned().times(DETOUR))));
        }
    }

    /** Puts every shape where the built-in editor has it, as one undoable step. */
    public void arrange() {
        Step.run(OpenDocuments.domainOf(root), notation, "Arrange", () -> place(frames));
    }

    private void place(List<Frame> moving) {
        if (moving.isEmpty()) {
            return;
        }
        Diagram diagram = Diagram.of(root);
        Bounds extent = Mark.extent(diagram.marks());
        UnaryOperator<Position> scaled = point ->
                new Position(MARGIN + Frame.WIDER * (point.x() - extent.left()), MARGIN + point.y() - extent.top());
        Map<EObject, Bounds> taken = new HashMap<>();
        Set<Frame> unplaced = Set.copyOf(moving);
        frames.stream()
                .filter(frame -> !unplaced.contains(frame))
                .forEach(frame -> taken.put(frame.element(), frame.bounds()));
        Set<Frame> asInStudy = new HashSet<>();
        // What the built-in editor does not draw comes last, and goes under the rest.
        for (Frame frame : moving.stream()
                .sorted(Comparator.comparing(each -> each.element().eContainer() != root))
                .toList()) {
            Position wanted = frame.element().eContainer() == root
                    ? scaled.apply(diagram.placement().centre((Placed) frame.element()))
                    : under(frame, taken);
            Bounds free = free(
                    Bounds.around(wanted, frame.needed().width(), frame.needed().height()), taken.values());
            frame.put(free);
            taken.put(frame.element(), free);
            if (free.centre().minus(wanted).length() < GAP) {
                asInStudy.add(frame);
            }
        }
        Map<EObject, Shape> shapes = new HashMap<>();
        diagram.shapes().forEach(shape -> shapes.put(shape.element(), shape));
        moving.stream().filter(frame -> frame.element() instanceof Reaction).forEach(frame -> {
            Shape shape = shapes.get(frame.element());
            frame.putLabel(shape.name().centre().minus(shape.body().centre()));
        });
        Map<EObject, List<Position>> routes = new HashMap<>();
        diagram.links().stream()
                .filter(link -> link.connection().element() instanceof Routed)
                .forEach(link -> routes.put(
                        link.connection().element(),
                        link.points().stream().map(scaled).toList()));
        for (Line line : lines()) {
            if (unplaced.contains(line.source()) && unplaced.contains(line.target())) {
                if (routes.containsKey(line.element())
                        && asInStudy.containsAll(List.of(line.source(), line.target()))) {
                    line.follow(routes.get(line.element()));
                } else {
                    line.avoid(frames);
                }
            }
        }
        onPlaced.accept(moving);
    }

    /** An observed species goes under its detection problem, and a caption under the whole diagram. */
    private Position under(Frame frame, Map<EObject, Bounds> taken) {
        Bounds above = taken.entrySet().stream()
                .filter(other -> !(frame.element() instanceof Species)
                        || other.getKey() instanceof Detection detection
                                && detection.getObserved().contains(frame.element()))
                .map(Map.Entry::getValue)
                .reduce(Bounds::union)
                .orElse(new Bounds(MARGIN, MARGIN, 0, 0));
        return new Position(
                Math.max(above.centre().x(), MARGIN + frame.needed().width() / 2),
                above.bottom() + 2 * MARGIN + frame.needed().height() / 2);
    }

    /** Moves the bounds down until they cover no other. */
    private static Bounds free(Bounds wanted, Collection<Bounds> taken) {
        Bounds place = wanted;
        while (taken.stream().anyMatch(place::overlaps)) {
            place = new Bounds(place.left(), place.top() + GAP, place.width(), place.height());
        }
        return place;
    }

    /** Sirius marks new shapes to be arranged later, which would undo their places. */
    private static void forgetToArrange(EObject notation, List<Frame> placed) {
        Object manager = Sirius.instance("sirius.diagram.ui.business.api.view.SiriusLayoutDataManager");
        List<Object> marks =
                List.of(Sirius.get(manager, "getAdapterMarker"), Sirius.get(manager, "getCenterAdapterMarker"));
        notation.eAdapters().removeAll(marks);
        Views.get(notation, "element")
                .eAdapters()
                .remove(Sirius.instance("sirius.diagram.business.internal.dialect.NotYetOpenedDiagramAdapter"));
        placed.forEach(frame ->
                Names.contents(frame.node()).forEach(view -> view.eAdapters().removeAll(marks)));
        Sirius.call(manager, "removeLayoutViews", notation);
    }

    private List<Line> lines() {
        Map<EObject, Frame> byNode = new HashMap<>();
        frames.forEach(frame -> byNode.put(frame.node(), frame));
        List<Line> lines = new ArrayList<>();
        for (EObject edge : Views.all(notation, "edges")) {
            Views.find(edge, "source")
                    .map(byNode::get)
                    .ifPresent(source -> Views.find(edge, "target")
                            .map(byNode::get)
                            .ifPresent(target -> Views.find(edge, "element")
                                    .flatMap(Views::shown)
                                    .ifPresent(element -> lines.add(new Line(edge, element, source, target)))));
        }
        return lines;
    }

    /** Returns the straight lines that lie on an earlier one, as the product does on the reactant in G -> G + M. */
    private List<Line> hiddenLines() {
        Set<Set<Frame>> joined = new HashSet<>();
        return lines().stream()
                .filter(line -> line.source() != line.target()
                        && line.isStraight()
                        && !joined.add(Set.of(line.source(), line.target())))
                .toList();
    }
}
