package org.loopwright.rcp;

import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.views.markers.MarkerItem;
import org.eclipse.ui.views.markers.MarkerSupportView;

/**
 * Lists the problems of the studies. The platform's own view hides them in folded groups and gives each reason one
 * narrow line, but a reason here ends with its cure. So this list is flat, and writes the chosen reason out below.
 */
@NonNullByDefault({})
public final class ProblemsView extends MarkerSupportView {
    static final String ID = "org.loopwright.rcp.problems";

    /** The shares of the width that the reason and the file get. */
    private static final double[] SHARES = {0.84, 0.14};

    public ProblemsView() {
        super(ID);
    }

    @Override
    public void createPartControl(Composite parent) {
        var panel = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(panel);
        var list = new Composite(panel, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(list);
        super.createPartControl(list);
        var reason = new Label(panel, SWT.WRAP);
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .indent(6, 3)
                .exclude(true)
                .applyTo(reason);
        var viewer = (TreeViewer) getSite().getSelectionProvider();
        Tree tree = viewer.getTree();
        // The list sets its columns and its rows without an event of its own.
        tree.addListener(
                SWT.Paint,
                event -> event.display.asyncExec(() -> {
                    if (!tree.isDisposed()) {
                        share(tree, list.getSize().x);
                        writeOut(tree, reason);
                    }
                }));
        viewer.addSelectionChangedListener(event -> writeOut(tree, reason));
    }

    private static void share(Tree tree, int width) {
        if (!Integer.valueOf(width).equals(tree.getData(ID)) && tree.getColumnCount() == SHARES.length) {
            tree.setData(ID, width);
            for (int column = 0; column < SHARES.length; column++) {
                tree.getColumn(column).setWidth((int) (SHARES[column] * width));
            }
        }
    }

    /** Shows the whole reason of the selected problem, or else of the first. */
    private static void writeOut(Tree tree, Label reason) {
        String text = Stream.concat(Stream.of(tree.getSelection()), Stream.of(tree.getItems()))
                .findFirst()
                .map(item -> item.getData() instanceof MarkerItem problem
                        ? problem.getAttributeValue(IMarker.MESSAGE, "").replace("&", "&&")
                        : "")
                .orElse("");
        if (!text.equals(reason.getText())) {
            reason.setText(text);
            reason.setVisible(!text.isEmpty());
            ((GridData) reason.getLayoutData()).exclude = text.isEmpty();
            reason.getParent().layout();
        }
    }
}
