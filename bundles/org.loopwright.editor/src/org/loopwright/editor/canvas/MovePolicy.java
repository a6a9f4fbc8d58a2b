package org.loopwright.editor.canvas;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.draw2d.IFigure;
import org.eclipse.draw2d.RectangleFigure;
import org.eclipse.gef.Handle;
import org.eclipse.gef.commands.Command;
import org.eclipse.gef.editpolicies.NonResizableEditPolicy;
import org.eclipse.gef.requests.ChangeBoundsRequest;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.SWT;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.layout.Positions;
import org.loopwright.editor.document.Edit;
import org.loopwright.editor.page.Widgets;
import org.loopwright.model.Placed;

/** Drags shapes. All that are selected move in one operation, so that the lines between them keep their bends. */
@NonNullByDefault({})
final class MovePolicy extends NonResizableEditPolicy {
    private final DiagramViewer viewer;

    MovePolicy(DiagramViewer viewer) {
        this.viewer = viewer;
    }

    @Override
    protected List<Handle> createSelectionHandles() {
        return new ArrayList<>();
    }

    @Override
    protected void showFocus() {
        // The halo of a selected shape shows the focus too.
    }

    @Override
    protected IFigure createDragSourceFeedbackFigure() {
        var outline = new RectangleFigure();
        outline.setFill(false);
        outline.setLineStyle(SWT.LINE_DASH);
        outline.setForegroundColor(Widgets.GREY);
        outline.setBounds(getInitialFeedbackBounds());
        addFeedback(outline);
        return outline;
    }

    @Override
    protected Command getMoveCommand(ChangeBoundsRequest request) {
        List<Placed> moved = Stream.of(request.getEditParts().toArray())
                .filter(ShapePart.class::isInstance)
                .map(part -> (Placed) ((ShapePart) part).getModel())
                .toList();
        if (moved.indexOf(getHost().getModel()) != 0) {
            return null;
        }
        double zoom = viewer.zoom().getZoom();
        var distance =
                new Position(Math.round(request.getMoveDelta().x / zoom), Math.round(request.getMoveDelta().y / zoom));
        Scene scene = viewer.scene();
        return new Edit("Move", scene.document.study(), () -> Positions.move(scene.diagram, moved, distance));
    }
}
