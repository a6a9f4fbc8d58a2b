package org.loopwright.editor.document;

import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.loopwright.diagram.assist.Offer;
import org.loopwright.diagram.assist.QuickFixes;
import org.loopwright.diagram.edit.OpenStudy;
import org.loopwright.editor.page.Widgets;
import org.loopwright.experiment.StudyCheck;

/** Offers the quick fixes in the Problems view. They change the study in the editor that the marker opens in. */
@NonNullByDefault({})
public final class MarkerFixes implements IMarkerResolutionGenerator2 {
    @Override
    public boolean hasResolutions(IMarker marker) {
        return marker.getAttribute(Markers.FIXABLE, false);
    }

    /** The Problems view asks from a worker thread. */
    @Override
    public IMarkerResolution[] getResolutions(IMarker marker) {
        return PlatformUI.getWorkbench().getDisplay().syncCall(() -> resolutions(marker));
    }

    private static IMarkerResolution[] resolutions(IMarker marker) {
        String message = marker.getAttribute(IMarker.MESSAGE, "");
        OpenStudy open = open(marker);
        return Stream.ofNullable(open)
                .flatMap(editor -> StudyCheck.of(editor.study()).stream())
                .filter(problem -> problem.message().equals(message))
                .limit(1)
                .flatMap(problem -> QuickFixes.of(problem).stream())
                .map(fix -> new Resolution(open, fix))
                .toArray(IMarkerResolution[]::new);
    }

    private static OpenStudy open(IMarker marker) {
        try {
            IWorkbenchPage page =
                    PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
            return Adapters.adapt(IDE.openEditor(page, marker, false), OpenStudy.class);
        } catch (PartInitException e) {
            ILog.get().log(e.getStatus());
            return null;
        }
    }

    /** One fix, as the Problems view wants it. */
    private record Resolution(OpenStudy open, Offer fix) implements IMarkerResolution {
        @Override
        public String getLabel() {
            return fix.label();
        }

        @Override
        public void run(IMarker marker) {
            PlatformUI.getWorkbench()
                    .getDisplay()
                    .syncExec(() -> Widgets.attempt(() -> open.change(fix.label(), fix.edit()::get)));
        }
    }
}
