package org.loopwright.editor.canvas;

import java.util.List;
import java.util.Locale;
import org.eclipse.draw2d.FreeformLayer;
import org.eclipse.draw2d.FreeformLayout;
import org.eclipse.draw2d.IFigure;
import org.eclipse.gef.EditPart;
import org.eclipse.gef.EditPolicy;
import org.eclipse.gef.Request;
import org.eclipse.gef.commands.Command;
import org.eclipse.gef.editparts.AbstractGraphicalEditPart;
import org.eclipse.gef.editpolicies.LayoutEditPolicy;
import org.eclipse.gef.requests.CreateRequest;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.Shape;
import org.loopwright.diagram.edit.ShapeKind;
import org.loopwright.diagram.layout.Positions;
import org.loopwright.model.Placed;

/** The background of a diagram, on which shapes are created. */
@NonNullByDefault({})
final class DiagramPart extends AbstractGraphicalEditPart {
    private final DiagramViewer viewer;

    DiagramPart(DiagramViewer viewer) {
        this.viewer = viewer;
    }

    @Override
    protected IFigure createFigure() {
        var layer = new FreeformLayer();
        layer.setLayoutManager(new FreeformLayout());
        return layer;
    }

    @Override
    protected List<Placed> getModelChildren() {
        return viewer.scene().diagram.shapes().stream().map(Shape::element).toList();
    }

    @Override
    protected void createEditPolicies() {
        installEditPolicy(EditPolicy.LAYOUT_ROLE, new LayoutEditPolicy() {
            @Override
            protected EditPolicy createChildEditPolicy(EditPart child) {
                return new MovePolicy(viewer);
            }

            @Override
            protected Command getCreateCommand(CreateRequest request) {
                var kind = (ShapeKind) request.getNewObjectType();
                Position centre = Painter.position(getFigure(), request.getLocation());
                return viewer.scene().edit("Add " + kind.label().toLowerCase(Locale.ROOT), () -> {
                    Placed element = kind.addTo(viewer.scene().diagram.root());
                    Positions.place(element, centre);
                    viewer.getControl().getDisplay().asyncExec(() -> viewer.rename(element));
                });
            }

            @Override
            protected Command getMoveChildrenCommand(Request request) {
                return null;
            }
        });
    }
}
