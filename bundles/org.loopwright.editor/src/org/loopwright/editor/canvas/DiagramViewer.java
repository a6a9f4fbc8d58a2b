package org.loopwright.editor.canvas;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.draw2d.geometry.Point;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.gef.EditPart;
import org.eclipse.gef.GraphicalEditPart;
import org.eclipse.gef.LayerConstants;
import org.eclipse.gef.MouseWheelHandler;
import org.eclipse.gef.MouseWheelZoomHandler;
import org.eclipse.gef.editparts.ZoomManager;
import org.eclipse.gef.ui.parts.GraphicalViewerKeyHandler;
import org.eclipse.gef.ui.parts.ScrollingGraphicalViewer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Mark;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.layout.Curves;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.page.Widgets;
import org.loopwright.model.Edge;
import org.loopwright.model.Named;

/** The canvas on which a diagram is shown and edited. It fits the diagram to its size until the user zooms. */
@NonNullByDefault({})
final class DiagramViewer extends ScrollingGraphicalViewer {
    private static final double[] ZOOMS = {0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4};
    private static final double SMALLEST_READABLE = 0.5;
    private static final double LARGEST_FIT = 1.5;
    private static final int MARGIN = 20;
    private static final int CURVE_WIDTH = 240;
    private static final int CURVE_HEIGHT = 136;

    private final SmoothRoot root = new SmoothRoot();
    private final MarksFigure curve = new MarksFigure();
    private final Consumer<String> refusals;
    private Scene scene;
    private double fitted = 1;
    private double smallestFit = SMALLEST_READABLE;

    DiagramViewer(Composite parent, Consumer<String> refusals) {
        this.refusals = refusals;
        createControl(parent).setBackground(new Color(255, 255, 255));
        // The workbench's theme would tint the paper.
        getControl().setData(Widgets.UNTHEMED, true);
        setRootEditPart(root);
        zoom().setZoomLevels(ZOOMS);
        setEditPartFactory((context, model) -> {
            EditPart part = context == null
                    ? new DiagramPart(this)
                    : model instanceof Connection ? new LinkPart(this) : new ShapePart(this);
            part.setModel(model);
            return part;
        });
        setKeyHandler(new GraphicalViewerKeyHandler(this));
        setProperty(MouseWheelHandler.KeyGenerator.getKey(SWT.MOD1), MouseWheelZoomHandler.SINGLETON);
        root.getLayer(LayerConstants.FEEDBACK_LAYER).add(curve);
        addSelectionChangedListener(event -> showCurve());
        getControl().addListener(SWT.Resize, event -> {
            if (scene != null && zoom().getZoom() == fitted) {
                fit(smallestFit);
            }
        });
    }

    Scene scene() {
        return scene;
    }

    ZoomManager zoom() {
        return root.getZoomManager();
    }

    /** Tells the user why what they are doing is not allowed; nothing clears the message. */
    void refuse(String reason) {
        refusals.accept(reason);
    }

    void show(Document document, EObject shown) {
        boolean same = scene != null && scene.diagram.root() == shown;
        if (!same) {
            deselectAll();
        }
        scene = new Scene(document, same ? scene.diagram.refreshed() : Diagram.of(shown));
        if (same) {
            List<Object> selected = selectedModels().stream()
                    .map(model -> model instanceof Connection line && !line.isReference() ? line.element() : model)
                    .toList();
            getContents().refresh();
            Stream.of(getContents().getChildren().toArray()).forEach(part -> ((EditPart) part).refresh());
            scene.diagram.links().forEach(link -> part(link.connection()).ifPresent(EditPart::refresh));
            if (selected.size() != selectedModels().size()) {
                select(selected.stream()
                        .filter(EObject.class::isInstance)
                        .map(EObject.class::cast)
                        .filter(document::holds)
                        .toList());
            }
        } else {
            setContents(shown);
            fit(SMALLEST_READABLE);
        }
        showCurve();
    }

    private Optional<EditPart> part(Object model) {
        return Optional.ofNullable((EditPart) getEditPartRegistry().get(model));
    }

    /** Returns the selected elements and connections. */
    List<Object> selectedModels() {
        return Stream.of(getSelectedEditParts().toArray())
                .map(part -> ((EditPart) part).getModel())
                .toList();
    }

    void select(List<EObject> elements) {
        List<EditPart> parts = elements.stream()
                .flatMap(element -> scene.modelOf(element).flatMap(this::part).stream())
                .distinct()
                .toList();
        setSelection(new StructuredSelection(parts));
        flush();
        parts.stream().findFirst().ifPresent(this::reveal);
    }

    void rename(EObject element) {
        if (!getControl().isDisposed()) {
            scene.shape(element).ifPresent(shape -> {
                select(List.of(element));
                Rectangle name = Painter.rectangle(shape.name());
                ((GraphicalEditPart) getContents()).getFigure().translateToAbsolute(name);
                new NameBox(this, (Named) element, name);
            });
        }
    }

    /** Zooms so that the whole diagram is in view, but no further out than the given zoom. */
    void fit(double smallest) {
        smallestFit = smallest;
        var room = getControl().getSize();
        Bounds extent = Mark.extent(scene.diagram.marks());
        double width = extent.right() - Math.min(0, extent.left()) + MARGIN;
        double height = extent.bottom() - Math.min(0, extent.top()) + MARGIN;
        double largest = scene.diagram.shapes().size() < 3 ? 1 : LARGEST_FIT;
        zoom().setZoom(Math.max(smallest, Math.min(largest, Math.min(room.x / width, room.y / height))));
        fitted = zoom().getZoom();
        flush();
        double left = scene.diagram.shapes().stream()
                .mapToDouble(shape -> shape.body().left())
                .min()
                .orElse(0);
        double top = scene.diagram.shapes().stream()
                .filter(shape -> shape.body().left() == left)
                .mapToDouble(shape -> shape.body().top())
                .min()
                .orElse(0);
        zoom().setViewLocation(new Point((int) (left * fitted) - room.x / 2, (int) (top * fitted) - room.y / 2));
    }

    private void showCurve() {
        List<Object> selected = selectedModels();
        Rectangle view = zoom().getViewport().getClientArea();
        if (selected.size() == 1
                && selected.get(0) instanceof Connection line
                && line.element() instanceof Edge edge
                && scene.document.holds(edge)) {
            curve.show(Curves.response(
                    edge,
                    new Bounds(
                            view.right() - CURVE_WIDTH - 12,
                            view.bottom() - CURVE_HEIGHT - 12,
                            CURVE_WIDTH,
                            CURVE_HEIGHT)));
        } else {
            curve.show(List.of());
        }
    }
}
