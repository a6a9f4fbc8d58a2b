package org.loopwright.launch.ui.results;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.diagram.edit.OpenStudy;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** Puts fitted values into a study's editor. */
final class FitApplier {
    private FitApplier() {}

    /** Opens the study and changes it in one undoable step. */
    static void apply(IWorkbenchPage page, Path model, Map<String, Double> fitted) throws PartInitException {
        OpenStudy open = Optional.ofNullable(Adapters.adapt(
                        IDE.openEditorOnFileStore(page, EFS.getLocalFileSystem().getStore(model.toUri())),
                        OpenStudy.class))
                .orElseThrow(() -> new InputException(
                        "Open " + model.getFileName() + " in Loopwright's study editor, and apply the fit again."));
        Study study = open.study();
        open.change(
                "Apply Fit",
                () -> fitted.forEach((name, value) -> Names.find(study, Names.parameters(study), "parameter", name)
                        .setValue(Numbers.exact(value))));
    }
}
