package org.loopwright.editor;

import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;

/** Tells an editor, on the UI thread, when its file is changed, moved or deleted, in the workbench or outside it. */
final class FileWatch {
    private static final int POLL_MILLISECONDS = 1000;

    private final StudyEditor editor;
    private final Control control;
    private final Display display;
    private final Job refresh;

    /** Watches for as long as the control lives. */
    FileWatch(StudyEditor editor, Control control) {
        this.editor = editor;
        this.control = control;
        display = control.getDisplay();
        refresh = Job.create("Looking for changes", (ICoreRunnable) monitor -> {
            if (!editor.file().isSynchronized(IResource.DEPTH_ZERO)) {
                editor.file().refreshLocal(IResource.DEPTH_ZERO, monitor);
            }
        });
        refresh.setSystem(true);
        IResourceChangeListener listener = event -> changed(
                Optional.ofNullable(event.getDelta().findMember(editor.file().getFullPath())));
        ResourcesPlugin.getWorkspace().addResourceChangeListener(listener, IResourceChangeEvent.POST_CHANGE);
        control.addDisposeListener(event -> ResourcesPlugin.getWorkspace().removeResourceChangeListener(listener));
        poll();
    }

    private void poll() {
        if (!control.isDisposed()) {
            refresh.schedule();
            display.timerExec(POLL_MILLISECONDS, this::poll);
        }
    }

    private void changed(Optional<IResourceDelta> change) {
        change.ifPresent(delta -> {
            if ((delta.getFlags() & IResourceDelta.MOVED_TO) != 0) {
                IFile target = ResourcesPlugin.getWorkspace().getRoot().getFile(delta.getMovedToPath());
                later(() -> editor.fileMoved(target));
            } else if (delta.getKind() == IResourceDelta.REMOVED) {
                later(editor::fileDeleted);
            } else if (delta.getKind() == IResourceDelta.ADDED || (delta.getFlags() & IResourceDelta.CONTENT) != 0) {
                later(editor::fileChanged);
            }
        });
    }

    private void later(Runnable work) {
        display.asyncExec(() -> {
            if (!control.isDisposed()) {
                work.run();
            }
        });
    }
}
