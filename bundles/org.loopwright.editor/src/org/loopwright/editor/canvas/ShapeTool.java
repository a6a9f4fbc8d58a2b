package org.loopwright.editor.canvas;

import org.eclipse.gef.EditPartViewer;
import org.eclipse.gef.requests.CreationFactory;
import org.eclipse.gef.tools.CreationTool;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.events.MouseEvent;

/** Puts down one shape. */
@NonNullByDefault({})
final class ShapeTool extends CreationTool {
    ShapeTool(CreationFactory factory) {
        super(factory);
    }

    /** GEF finds the target as the pointer moves, but a finger or a pen comes down without moving. */
    @Override
    public void mouseDown(MouseEvent event, EditPartViewer viewer) {
        mouseMove(event, viewer);
        super.mouseDown(event, viewer);
    }
}
