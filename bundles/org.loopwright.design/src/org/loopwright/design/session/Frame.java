package org.loopwright.design.session;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Mark;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.Style;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.diagram.notation.Notation;
import org.loopwright.model.Placed;
import org.loopwright.model.Reaction;
import org.loopwright.model.Signal;
import org.loopwright.model.Study;

/** The place and size of a shape, as GMF's notation holds them. */
record Frame(EObject node, EObject element, Bounds needed) {
    /** Sirius sets labels in the system's font, which may be this much wider than the built-in editor's. */
    static final double WIDER = 1.25;

    private static final double CARD_HEADING = 36;
    private static final double CARD_ROW = 15;
    private static final double ROW = 16;
    private static final double PADDING = 14;
    private static final double SQUARE = 20;

    /** Where Sirius puts the label of a reaction that a refresh or a tool has made. */
    private static final List<Position> FIRST_LABELS = List.of(new Position(0, 5), new Position(21, 3));

    /** Returns the frame of a child of a GMF diagram, if it shows an element that is still in a study. */
    static Optional<Frame> of(EObject node, Function<EObject, Notation> notations) {
        return Views.find(node, "element")
                .flatMap(Views::shown)
                .filter(element -> Views.find(node, "layoutConstraint").isPresent())
                .map(element -> new Frame(node, element, room(element, notations)));
    }

    /** Sirius leaves a shape in the corner until an editor arranges it, and forgets to after a restart. */
    boolean isPlaced() {
        return number("x") != 0 || number("y") != 0;
    }

    /** Tells whether the shape has room for its label. A reaction's label lies outside its square, which has one size. */
    boolean fits() {
        if (element instanceof Reaction) {
            return number("width") == SQUARE && !hasFirstLabel();
        }
        boolean isWide = number("width") >= (int) needed.width();
        // Arrange All leaves a card without a width, and it then takes that of its rows.
        return isCard(element) ? isWide || number("width") < 0 : isWide && number("height") >= (int) needed.height();
    }

    /** Sirius first puts a reaction's label at its right, across the line to its product. */
    private boolean hasFirstLabel() {
        EObject label = Views.get(node, "children");
        return FIRST_LABELS.contains(new Position(number(label, "x"), number(label, "y")));
    }

    /** Returns the step that keeps a shape which a change has moved into the very corner from passing for a new one. */
    static Optional<Runnable> offCorner(Notification change) {
        return change.getNotifier() instanceof EObject bounds
                        && change.getFeature() instanceof EAttribute attribute
                        && bounds.eClass().getName().equals("Bounds")
                        && List.of("x", "y").contains(attribute.getName())
                        && !change.isTouch()
                        && Views.text(bounds, "x").equals("0")
                        && Views.text(bounds, "y").equals("0")
                ? Optional.of(() -> bounds.eSet(attribute, 1))
                : Optional.empty();
    }

    /** Gives the shape the size that it needs, around the same centre. */
    void fit() {
        Bounds least = element instanceof Reaction ? needed : bounds();
        put(Bounds.around(
                bounds().centre(), Math.max(least.width(), needed.width()), Math.max(least.height(), needed.height())));
        if (element instanceof Reaction && hasFirstLabel()) {
            putLabel(new Position(0, -SQUARE));
        }
    }

    /** Puts a reaction's label on that side of its square towards which the direction points. */
    void putLabel(Position direction) {
        double width = width(ShapeText.of(element), Style.SMALL);
        Position corner = Math.abs(direction.y()) < SQUARE / 2
                ? new Position(direction.x() > 0 ? SQUARE + 1 : -width - 1, SQUARE / 2 - CARD_ROW)
                : new Position((SQUARE - width) / 2, direction.y() < 0 ? -2 * CARD_ROW : SQUARE + 1);
        EObject label = Views.get(node, "children");
        set(label, "x", corner.x());
        set(label, "y", corner.y());
    }

    /** A card is as high as its rows make it. */
    private static boolean isCard(EObject element) {
        return element instanceof Placed && element.eContainer() instanceof Study;
    }

    Bounds bounds() {

        return new Bounds(
                number("x"),
                number("y"),
                number("width") > 0 ? number("width") : needed.width(),
                number("height") > 0 ? number("height") : needed.height());
    }

    private static Bounds room(EObject element, Function<EObject, Notation> notations) {
        var origin = new Position(0, 0);
        Bounds builtIn = element instanceof Placed placed
                ? notations.apply(element.eContainer()).room(placed, origin)
                : Bounds.around(origin, 0, 0);
        if (isCard(element)) {
            List<String> rows = element instanceof Signal signal ? Labels.course(signal) : Labels.details(element);
            return Bounds.around(
                    origin,
                    Math.round(WIDER * Math.max(builtIn.width(), width(rows, Style.NOTE) + PADDING)),
                    CARD_HEADING + rows.size() * CARD_ROW);
        }
        if (element instanceof Reaction) {
            return Bounds.around(origin, SQUARE, SQUARE);
        }
        List<String> lines = ShapeText.of(element);

        return Bounds.around(
                origin,
                Math.round(WIDER * Math.max(builtIn.width(), width(lines, Style.NAME) + PADDING)),
                Math.max(builtIn.height(), lines.size() * ROW + PADDING));
    }

    private static double width(List<String> lines, Mark.Face face) {
        return lines.stream().mapToDouble(line -> Style.width(line, face)).max().orElse(0);
    }

    void put(Bounds bounds) {
        set(node, "x", bounds.left());
        set(node, "y", bounds.top());
        set(node, "width", bounds.width());
        if (!isCard(element)) {
            set(node, "height", bounds.height());
        }
    }

    private int number(String name) {
        return number(node, name);
    }

    private static int number(EObject view, String name) {
        return Integer.parseInt(Views.text(Views.get(view, "layoutConstraint"), name));
    }

    private static void set(EObject view, String name, double value) {
        EObject constraint = Views.get(view, "layoutConstraint");
        constraint.eSet(Views.feature(constraint, name), (int) Math.round(value));
    }
}
