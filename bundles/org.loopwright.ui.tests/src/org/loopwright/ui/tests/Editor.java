package org.loopwright.ui.tests;

import java.nio.charset.StandardCharsets;
import org.eclipse.core.resources.IFile;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.gef.GraphicalEditPart;
import org.eclipse.gef.GraphicalViewer;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.ide.IDE;
import org.loopwright.diagram.edit.OpenStudy;
import org.loopwright.editor.document.WorkspaceFiles;
import org.loopwright.model.Named;
import org.loopwright.model.Placed;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.templates.Template;

/** The study editor that is open, as a user works it. */
final class Editor {
    private Editor() {}

    /** Puts a study into the project "test" and opens it. */
    static IFile open(String name, byte[] content) {
        IFile file = Ui.get(() -> WorkspaceFiles.project("test").getFile(name));
        Ui.get(() -> {
            file.create(content, true, false, null);
            return IDE.openEditor(Ui.page(), file);
        });
        Ui.settle();
        return file;
    }

    static IFile openTemplate(String name) {
        return open(name + ".loop", Template.named(name).bytes());
    }

    /** Returns the editor; call it on the UI thread. */
    static IEditorPart part() {
        return Ui.page().getActiveEditor();
    }

    static Study study() {
        return Ui.get(() -> part().getAdapter(OpenStudy.class).study());
    }

    /** Returns what saving would write. */
    static String text() {
        return Ui.get(() -> new String(StudyFiles.bytes(study()), StandardCharsets.UTF_8));
    }

    /** Waits until the study's text contains the part. */
    static void awaitText(String part) {
        Ui.await(part + " in\n" + text(), () -> text().replaceAll("\\s+", " ").contains(part));
    }

    static boolean isDirty() {
        return Ui.get(() -> part().isDirty());
    }

    static Object selected() {
        return Ui.get(() ->
                ((IStructuredSelection) part().getSite().getSelectionProvider().getSelection()).getFirstElement());
    }

    static GraphicalViewer viewer() {
        return Ui.get(() -> part().getAdapter(GraphicalViewer.class));
    }

    /** Returns the element of that name on the diagram that is shown. */
    static Placed element(String name) {
        return Ui.get(() -> ((EObject) viewer().getContents().getModel())
                .eContents().stream()
                        .filter(child -> child instanceof Placed && name.equals(((Named) child).getName()))
                        .map(Placed.class::cast)
                        .findFirst()
                        .orElseThrow());
    }

    /** Returns where a shape is on the screen. */
    static Point at(String name) {
        return at(element(name).getX(), element(name).getY());
    }

    /** Returns where a point of the diagram is on the screen. */
    static Point at(int x, int y) {
        return Ui.get(() -> {
            var point = new org.eclipse.draw2d.geometry.Point(x, y);
            ((GraphicalEditPart) viewer().getContents()).getFigure().translateToAbsolute(point);
            return viewer().getControl().toDisplay(point.x, point.y);
        });
    }

    /** Takes a shape from the palette, puts it down and types its name. */
    static void draw(String tool, int x, int y, String name) {
        User.clickRow(tool);
        User.click(at(x, y));
        rename(name);
    }

    static void rename(String name) {
        Ui.await("the name box", () -> Ui.display().getFocusControl() instanceof Text);
        User.type(name);
        User.press("Return");
        awaitText("name=\"" + name + "\"");
    }

    /** Takes a line from the palette, and drags it between each pair of shapes. */
    static void connect(String tool, String... ends) {
        User.clickRow(tool);
        for (int i = 0; i < ends.length; i += 2) {
            User.drag(at(ends[i]), at(ends[i + 1]));
        }
    }

    static void save() {
        User.press("ctrl+s");
        Ui.await("the save", () -> !part().isDirty());
    }
}
