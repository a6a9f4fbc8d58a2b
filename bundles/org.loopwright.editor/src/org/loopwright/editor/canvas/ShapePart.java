package org.loopwright.editor.canvas;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.eclipse.draw2d.AbstractConnectionAnchor;
import org.eclipse.draw2d.ChopboxAnchor;
import org.eclipse.draw2d.ConnectionAnchor;
import org.eclipse.draw2d.IFigure;
import org.eclipse.draw2d.Label;
import org.eclipse.draw2d.MarginBorder;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.PrecisionPoint;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.gef.ConnectionEditPart;
import org.eclipse.gef.EditPolicy;
import org.eclipse.gef.NodeEditPart;
import org.eclipse.gef.Request;
import org.eclipse.gef.editparts.AbstractGraphicalEditPart;
import org.eclipse.gef.handles.HandleBounds;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.diagram.Mark;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.Shape;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.notation.Symbols;
import org.loopwright.model.Named;
import org.loopwright.model.Placed;
import org.loopwright.model.meaning.Problem;

/** Shows one shape, with a halo when it is selected and a badge when it has a problem. */
@NonNullByDefault({})
final class ShapePart extends AbstractGraphicalEditPart implements NodeEditPart {
    private final DiagramViewer viewer;
    private Shape shape;

    ShapePart(DiagramViewer viewer) {
        this.viewer = viewer;
    }

    @Override
    protected IFigure createFigure() {
        return new ShapeFigure();
    }

    @Override
    protected void createEditPolicies() {
        installEditPolicy(EditPolicy.GRAPHICAL_NODE_ROLE, new ConnectPolicy(viewer));
    }

    @Override
    protected void refreshVisuals() {
        shape = viewer.scene().shape(getModel()).orElse(shape);
        List<Mark> marks = new ArrayList<>();
        if (getSelected() != SELECTED_NONE) {
            marks.add(new Mark.Box(shape.body().grown(2), 8, MarksFigure.HALO, MarksFigure.HALO.colour()));
        }
        marks.addAll(shape.marks());
        List<Problem> problems = viewer.scene().document.problemsOf(shape.element());
        if (!problems.isEmpty()) {
            marks.addAll(Symbols.problem(
                    new Position(shape.body().right(), shape.body().top()),
                    problems.stream().anyMatch(Problem::isError)));
        }
        ((MarksFigure) getFigure()).show(marks);
        getFigure().setToolTip(toolTip(problems, Objects.toString(((Named) getModel()).getDescription(), "")));
    }

    static IFigure toolTip(List<Problem> problems, String otherwise) {
        String text = problems.isEmpty()
                ? otherwise
                : problems.stream().map(Problem::advice).collect(Collectors.joining("\n"));
        if (text.isEmpty()) {
            return null;
        }
        var label = new Label(text);
        label.setBorder(new MarginBorder(4));
        return label;
    }

    @Override
    public void setSelected(int value) {
        super.setSelected(value);
        refreshVisuals();
    }

    @Override
    public void performRequest(Request request) {
        if (REQ_OPEN.equals(request.getType())) {
            viewer.rename(shape.element());
        }
    }

    @Override
    protected List<Connection> getModelSourceConnections() {
        return viewer.scene().leaving((Placed) getModel());
    }

    @Override
    protected List<Connection> getModelTargetConnections() {
        return viewer.scene().arriving((Placed) getModel());
    }

    @Override
    public ConnectionAnchor getSourceConnectionAnchor(ConnectionEditPart line) {
        return anchor(((LinkPart) line).link().points().get(0));
    }

    @Override
    public ConnectionAnchor getTargetConnectionAnchor(ConnectionEditPart line) {
        List<Position> points = ((LinkPart) line).link().points();
        return anchor(points.get(points.size() - 1));
    }

    @Override
    public ConnectionAnchor getSourceConnectionAnchor(Request request) {
        return new ChopboxAnchor(getFigure()) {
            @Override
            protected Rectangle getBox() {
                return Painter.rectangle(shape.body());
            }
        };
    }

    @Override
    public ConnectionAnchor getTargetConnectionAnchor(Request request) {
        return getSourceConnectionAnchor(request);
    }

    private ConnectionAnchor anchor(Position position) {
        return new AbstractConnectionAnchor(getFigure()) {
            @Override
            public Point getLocation(Point reference) {
                Point point = new PrecisionPoint(Painter.point(position));
                getOwner().translateToAbsolute(point);
                return point;
            }
        };
    }

    /** Is hit on its body or its name only, so that the lines that pass its label can be picked. */
    private final class ShapeFigure extends MarksFigure implements HandleBounds {
        @Override
        public boolean containsPoint(int x, int y) {
            return Painter.rectangle(shape.body().grown(3)).contains(x, y)
                    || Painter.rectangle(shape.name()).contains(x, y);
        }

        @Override
        public Rectangle getHandleBounds() {
            return Painter.rectangle(shape.body());
        }
    }
}
