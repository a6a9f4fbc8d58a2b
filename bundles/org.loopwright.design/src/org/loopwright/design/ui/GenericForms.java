package org.loopwright.design.ui;

import java.util.Optional;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IExecutableExtensionFactory;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.Status;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.views.properties.PropertySheet;
import org.loopwright.design.session.Representations;
import org.loopwright.design.session.Sirius;

/**
 * Hides the tab that Sirius's optional property forms make for any model, while an element of a study is selected.
 * It would come before the study's own form, and show every attribute, pixel positions included.
 */
public final class GenericForms implements IExecutableExtensionFactory {
    private static final String BUNDLE = "org.eclipse.eef.properties.ui";

    @Override
    public Object create() throws CoreException {
        try {
            return Sirius.implement(
                    Platform.getBundle(BUNDLE).loadClass(BUNDLE + ".api.IEEFTabDescriptorFilter"),
                    (self, method, arguments) ->
                            !(Sirius.call(arguments[0], "getCategory").equals(Optional.of("EEF"))
                                    && isStudySelected()));
        } catch (ClassNotFoundException e) {
            throw new CoreException(
                    Status.error("Loopwright cannot hide the generic form in this version of Sirius.", e));
        }
    }

    private static boolean isStudySelected() {
        IWorkbenchPage page =
                PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
        IWorkbenchPart part = page.getActivePart();
        return (part instanceof IEditorPart || part instanceof PropertySheet)
                && Optional.ofNullable(page.getActiveEditor())
                        .flatMap(Representations::rootOf)
                        .isPresent();
    }
}
