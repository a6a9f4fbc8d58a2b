package org.loopwright.model.io;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.emf.common.util.URI;
import org.loopwright.base.SafeFiles;
import org.loopwright.model.Study;

/** Loads and saves studies. A file that cannot be read throws an {@link InputException} that names its line. */
public final class StudyFiles {
    private StudyFiles() {}

    public static Study load(Path file) {
        return parse(SafeFiles.read(file), file);
    }

    /** Reads a study as if the bytes were the given file. */
    public static Study parse(byte[] bytes, Path file) {
        return resource(file).read(bytes);
    }

    /** Makes messages about a new study name the file that it came from. */
    public static void attach(Study study, Path file) {
        resource(file).getContents().add(study);
    }

    private static StudyResource resource(Path file) {
        var resource = new StudyResource(URI.createFileURI(file.toString()));
        resource.setFile(file);
        return resource;
    }

    /** Returns the bytes that saving would write: the very bytes that were read, if nothing has changed. */
    public static byte[] bytes(Study study) {
        return study.eResource() instanceof StudyResource resource
                ? resource.bytes()
                : new StudyWriter(Map.of()).write(study, 1).getBytes(StandardCharsets.UTF_8);
    }

    /** Writes the file whole or not at all. */
    public static void save(Study study, Path file) {
        SafeFiles.write(file, bytes(study));
    }
}
