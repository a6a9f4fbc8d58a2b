package org.loopwright.diagram.edit;

import org.eclipse.emf.ecore.EObject;
import org.loopwright.model.Study;

/** A study in an editor. The editor adapts to this; call it on the UI thread. */
public interface OpenStudy {
    /** Returns the study with its unsaved changes. Do not keep it: reloading the file replaces it. */
    Study study();

    /** Runs the change as one undoable step. If it throws, nothing is changed and the exception is passed on. */
    void change(String label, Runnable change);

    /** Shows and selects an element. */
    void reveal(EObject element);
}
