package org.loopwright.editor.canvas;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.draw2d.AbsoluteBendpoint;
import org.eclipse.draw2d.BendpointConnectionRouter;
import org.eclipse.draw2d.IFigure;
import org.eclipse.gef.EditPolicy;
import org.eclipse.gef.commands.Command;
import org.eclipse.gef.editparts.AbstractConnectionEditPart;
import org.eclipse.gef.editpolicies.BendpointEditPolicy;
import org.eclipse.gef.editpolicies.ConnectionEndpointEditPolicy;
import org.eclipse.gef.requests.BendpointRequest;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.diagram.Link;
import org.loopwright.diagram.Mark;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.layout.Positions;
import org.loopwright.diagram.notation.Symbols;
import org.loopwright.model.Routed;
import org.loopwright.model.meaning.Problem;

/** Shows one line. Its ends can be dragged to other shapes, and an arc or edge can be bent. */
@NonNullByDefault({})
final class LinkPart extends AbstractConnectionEditPart {
    private final DiagramViewer viewer;
    private Link link;

    LinkPart(DiagramViewer viewer) {
        this.viewer = viewer;
    }

    Connection connection() {
        return (Connection) getModel();
    }

    /** Returns the line as it is now or, while it is being removed, as it last was. */
    Link link() {
        link = viewer.scene().link(getModel()).orElse(link);
        return link;
    }

    @Override
    protected IFigure createFigure() {
        var figure = new LinkFigure(
                connection().kind(),
                place -> viewer.scene().diagram.shapes().stream()
                        .anyMatch(shown -> shown.body().overlaps(place)));
        figure.setConnectionRouter(new BendpointConnectionRouter());
        return figure;
    }

    @Override
    protected void createEditPolicies() {
        installEditPolicy(EditPolicy.CONNECTION_ENDPOINTS_ROLE, new ConnectionEndpointEditPolicy());
        if (connection().element() instanceof Routed) {
            installEditPolicy(EditPolicy.CONNECTION_BENDPOINTS_ROLE, new Bending());
        }
    }

    @Override
    protected void refreshVisuals() {
        List<Position> points = link().points();
        List<Mark> marks = new ArrayList<>();
        if (getSelected() != SELECTED_NONE) {
            marks.add(new Mark.Line(points, MarksFigure.HALO, Mark.NONE));
        }
        marks.addAll(link.marks());
        List<Problem> problems = connection().isReference()
                ? List.of()
                : viewer.scene().document.problemsOf(connection().element());
        if (!problems.isEmpty()) {
            Position middle = points.get(points.size() / 2 - 1).between(points.get(points.size() / 2), 0.5);
            marks.addAll(Symbols.problem(middle, problems.stream().anyMatch(Problem::isError)));
        }
        ((LinkFigure) getFigure()).show(points, marks);
        getFigure().setToolTip(ShapePart.toolTip(problems, ""));
        getConnectionFigure()
                .setRoutingConstraint(bends().stream()
                        .map(bend -> new AbsoluteBendpoint(Painter.point(bend)))
                        .collect(Collectors.toCollection(ArrayList::new)));
    }

    @Override
    public void setSelected(int value) {
        super.setSelected(value);
        refreshVisuals();
    }

    private List<Position> bends() {
        return new ArrayList<>(link.points().subList(1, link.points().size() - 1));
    }

    /** Adds, moves and removes bends. */
    private final class Bending extends BendpointEditPolicy {
        @Override
        protected Command getCreateBendpointCommand(BendpointRequest request) {
            return bend(bends -> bends.add(request.getIndex(), Painter.position(getFigure(), request.getLocation())));
        }

        @Override
        protected Command getMoveBendpointCommand(BendpointRequest request) {
            return bend(bends -> bends.set(request.getIndex(), Painter.position(getFigure(), request.getLocation())));
        }

        @Override
        protected Command getDeleteBendpointCommand(BendpointRequest request) {
            return bend(bends -> bends.remove(request.getIndex()));
        }

        private Command bend(Consumer<List<Position>> change) {
            List<Position> bends = bends();
            change.accept(bends);
            return viewer.scene().edit("Bend line", () -> Positions.bend(connection(), bends));
        }
    }
}
