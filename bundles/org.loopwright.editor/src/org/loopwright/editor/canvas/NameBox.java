package org.loopwright.editor.canvas;

import java.util.Objects;
import java.util.Optional;
import org.eclipse.draw2d.geometry.Rectangle;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.loopwright.diagram.edit.Renaming;
import org.loopwright.editor.document.Document;
import org.loopwright.model.Named;

/** A text box over a shape's name, in which it is renamed. */
final class NameBox {
    private static final int NARROWEST = 110;

    private final DiagramViewer viewer;
    private final Named element;
    private final Text text;
    private boolean closed;

    NameBox(DiagramViewer viewer, Named element, Rectangle name) {
        this.viewer = viewer;
        this.element = element;
        text = new Text((Composite) viewer.getControl(), SWT.BORDER | SWT.CENTER);
        text.setText(Objects.toString(element.getName(), ""));
        int width = Math.max(NARROWEST, text.computeSize(SWT.DEFAULT, SWT.DEFAULT).x + 20);
        int height = text.computeSize(SWT.DEFAULT, SWT.DEFAULT).y;
        text.setBounds(Math.max(0, name.getCenter().x - width / 2), name.getCenter().y - height / 2, width, height);
        text.selectAll();
        text.setFocus();
        Document document = viewer.scene().document;
        text.addListener(SWT.Modify, event -> {
            viewer.refuse(objection().orElse(""));
            document.startTyping(() -> close(true));
        });
        text.addListener(SWT.FocusOut, event -> finish(true));
        text.addListener(SWT.Traverse, event -> {
            if (event.detail == SWT.TRAVERSE_ESCAPE
                    || event.detail == SWT.TRAVERSE_RETURN && objection().isEmpty()) {
                event.doit = true;
                finish(event.detail == SWT.TRAVERSE_RETURN);
                event.detail = SWT.TRAVERSE_NONE;
                viewer.getControl().forceFocus();
            }
        });
    }

    private Optional<String> objection() {
        return Renaming.objection(element, text.getText().strip());
    }

    private void finish(boolean keep) {
        close(keep);
        viewer.scene().document.finishTyping();
    }

    private void close(boolean keep) {
        if (closed || text.isDisposed()) {
            return;
        }
        closed = true;
        Document document = viewer.scene().document;
        if (!keep) {
            viewer.refuse("");
        } else if (document.holds(element) && objection().isEmpty()) {
            document.change(
                    "Rename", () -> Renaming.rename(element, text.getText().strip()));
        }
        text.getDisplay().asyncExec(text::dispose);
    }
}
