package org.loopwright.editor.document;

import java.nio.file.Path;
import java.util.Arrays;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;

/** The file behind an editor. It remembers what was last read or written, to tell a change made by someone else. */
public final class StudyFile {
    private final IFile file;
    private byte[] known = new byte[0];

    public StudyFile(IFile file) {
        this.file = file;
    }

    /** Returns the same content under a new name. */
    public StudyFile movedTo(IFile target) {
        var moved = new StudyFile(target);
        moved.known = known;
        return moved;
    }

    public IFile file() {
        return file;
    }

    /** Reads the study, or throws an {@link InputException} that says what is wrong with the file. */
    public Study load() {
        known = SafeFiles.read(path());
        return StudyFiles.parse(known, Path.of(file.getName()));
    }

    public void save(Study study) throws CoreException {
        byte[] bytes = StudyFiles.bytes(study);
        SafeFiles.write(path(), bytes);
        known = bytes;
        file.refreshLocal(IResource.DEPTH_ZERO, null);
    }

    /** Tells whether the file can be read, and is not what it was when last loaded or saved. */
    public boolean hasChanged() {
        try {
            return !Arrays.equals(known, SafeFiles.read(path()));
        } catch (InputException unreadable) {
            return false;
        }
    }

    public Path folder() {
        return path().toAbsolutePath().getParent();
    }

    private Path path() {
        IPath location = file.getLocation();
        if (location == null) {
            throw new InputException(file.getName() + " is not on this computer's disk. Copy it into a project.");
        }
        return location.toFile().toPath();
    }
}
