package org.loopwright.editor.document;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.ui.ide.IDE;
import org.loopwright.base.InputException;
import org.loopwright.diagram.assist.QuickFixes;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Problem;

/** Shows a study's problems in the Problems view. */
public final class Markers {
    public static final String TYPE = "org.loopwright.editor.problem";

    static final String FIXABLE = "fixable";
    private static final String ELEMENT = "element";
    private static final int MOST = 200;
    private static final Pattern LINE = Pattern.compile(":(\\d{1,9}): ");

    private final AtomicReference<List<Map<String, Object>>> wanted = new AtomicReference<>(List.of());
    private final Job job;
    private boolean shown;

    /** @param editorId the editor in which a marker opens */
    public Markers(IFile file, String editorId) {
        job = Job.create("Showing problems", (ICoreRunnable) monitor -> file.getWorkspace()
                .run(
                        batch -> {
                            if (file.isAccessible()) {
                                file.deleteMarkers(TYPE, false, IResource.DEPTH_ZERO);
                                for (Map<String, Object> attributes : wanted.get()) {
                                    Map<String, Object> all = new HashMap<>(attributes);
                                    all.put(IDE.EDITOR_ID_ATTR, editorId);
                                    file.createMarker(TYPE, all);
                                }
                            }
                        },
                        file,
                        IWorkspace.AVOID_UPDATE,
                        monitor));
        job.setSystem(true);
    }

    public void show(List<Problem> problems) {
        replace(problems.stream()
                .limit(MOST)
                .map(problem -> Map.<String, Object>of(
                        IMarker.MESSAGE,
                        problem.message(),
                        IMarker.SEVERITY,
                        problem.isError() ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING,
                        IMarker.LOCATION,
                        Names.describe(Document.owner(problem.element())),
                        ELEMENT,
                        problem.element().eResource().getURIFragment(problem.element()),
                        FIXABLE,
                        !QuickFixes.of(problem).isEmpty()))
                .toList());
    }

    /** Shows why the file does not load. */
    public void show(InputException failure) {
        String message = Objects.toString(failure.getMessage(), "");
        Matcher line = LINE.matcher(message);
        replace(List.of(Map.of(
                IMarker.MESSAGE,
                message,
                IMarker.SEVERITY,
                IMarker.SEVERITY_ERROR,
                IMarker.LINE_NUMBER,
                line.find() ? Integer.parseInt(line.group(1)) : 1)));
    }

    private void replace(List<Map<String, Object>> markers) {
        if (!markers.equals(wanted.getAndSet(markers)) || !shown) {
            shown = true;
            job.schedule();
        }
    }

    public static Optional<EObject> element(IMarker marker, Study study) {
        String fragment = marker.getAttribute(ELEMENT, "");
        return fragment.isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(study.eResource().getEObject(fragment));
    }
}
