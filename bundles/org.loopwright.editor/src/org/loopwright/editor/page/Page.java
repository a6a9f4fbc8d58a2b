package org.loopwright.editor.page;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.swt.widgets.Control;
import org.loopwright.diagram.edit.Clip;

/** One tab of the editor. */
public interface Page {
    Control control();

    /** Shows the study as it now is. */
    void refresh();

    /** Selects the element, or what holds it, if it belongs on this page. */
    default boolean reveal(EObject element) {
        return false;
    }

    /** Returns the selected elements or, if there are none, what the page is about. */
    List<EObject> selection();

    /** Returns the element that takes what is pasted. */
    EObject root();

    /** Tells whether the page itself shows the form of its selection, which the Properties view then need not. */
    default boolean hasForm() {
        return false;
    }

    /** Returns how to take back the last typing, if that has an error and so is not on the undo stack. */
    default Optional<Runnable> undoOfDraft() {
        return Optional.empty();
    }

    /** Tells whether the page holds typing that is not in the study, and that closing would lose without a word. */
    default boolean hasLooseWork() {
        return false;
    }

    /** Asks whether to save without such typing, if there is any. */
    default boolean allowSaving() {
        return true;
    }

    default void deleteSelection() {
        // A page without elements of its own has nothing to do.
    }

    default void selectAll() {
        // A page without elements of its own has nothing to do.
    }

    default void renameSelection() {
        // A page without elements of its own has nothing to do.
    }

    /** Pastes the clip, and selects the copies. */
    default void paste(Clip clip) {
        // A page without elements of its own has nothing to do.
    }
}
