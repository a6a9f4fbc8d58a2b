package org.loopwright.editor.page;

import java.util.function.Consumer;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.swt.widgets.Control;
import org.loopwright.editor.document.Document;
import org.loopwright.model.Experiment;

/** What a page can ask of its editor. */
public interface Site {
    Document document();

    /** Tells the workbench that the page's selection has changed. */
    void selectionChanged();

    /** Saves the study and runs one of its experiments. */
    void run(Experiment experiment);

    /** Gives a control the editor's context menu, headed by the page's own items. */
    void addContextMenu(Control control, Consumer<IMenuManager> items);
}
