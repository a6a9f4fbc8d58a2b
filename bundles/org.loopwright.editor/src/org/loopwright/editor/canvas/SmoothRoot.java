package org.loopwright.editor.canvas;

import org.eclipse.draw2d.FreeformLayer;
import org.eclipse.draw2d.Graphics;
import org.eclipse.draw2d.ScalableFreeformLayeredPane;
import org.eclipse.gef.editparts.ScalableFreeformRootEditPart;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Zooms with the canvas's own transform. GEF's default rounds every coordinate and font, which spoils small shapes. */
@NonNullByDefault({})
final class SmoothRoot extends ScalableFreeformRootEditPart {
    @Override
    protected ScalableFreeformLayeredPane createScaledLayers() {
        var layers = new ScalableFreeformLayeredPane() {
            @Override
            protected void paintClientArea(Graphics graphics) {
                graphics.scale(getScale());
                graphics.pushState();
                paintChildren(graphics);
                graphics.popState();
                graphics.restoreState();
            }
        };
        var feedback = new FreeformLayer();
        feedback.setEnabled(false);
        layers.add(createGridLayer(), GRID_LAYER);
        layers.add(getPrintableLayers(), PRINTABLE_LAYERS);
        layers.add(feedback, SCALED_FEEDBACK_LAYER);
        return layers;
    }
}
