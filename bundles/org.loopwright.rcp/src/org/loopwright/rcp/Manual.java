package org.loopwright.rcp;

import java.io.File;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Shell;

/** Opens the copy of the manual that is installed with the product. */
final class Manual {
    private Manual() {}

    static void open(Shell shell) {
        File page = FileLocator.getBundleFileLocation(Platform.getBundle("org.loopwright.manual"))
                .map(bundle -> new File(bundle, "html/README.html"))
                .orElseThrow();
        if (!Program.launch(page.getAbsolutePath())) {
            MessageDialog.openInformation(
                    shell, "Loopwright", "No web browser could be started. The manual is in this file:\n\n" + page);
        }
    }
}
