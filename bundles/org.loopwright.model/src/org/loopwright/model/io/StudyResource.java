package org.loopwright.model.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.impl.ResourceImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Texts;
import org.loopwright.model.Study;

/** A .loop file as an EMF resource. It remembers each element's line and comments. */
public final class StudyResource extends ResourceImpl {
    private String file;
    private Map<EObject, Layout> layouts = Map.of();
    private byte[] original = new byte[0];
    private String originalAsWritten = "";
    private boolean windowsLineEnds;
    private int format = 1;

    /** Where an element stood in the file, and the comments before it and at the end of its content. */
    record Layout(int line, List<String> before, List<String> last) {}

    public StudyResource(URI uri) {
        super(uri);
        file = uri.isFile() ? uri.toFileString() : URI.decode(Objects.toString(uri.lastSegment(), uri.toString()));
    }

    /** Returns the name of the element's file, for a message. */
    public static String fileOf(EObject element) {
        return element.eResource() instanceof StudyResource resource ? resource.file : "study";
    }

    /** Returns the element's line when it was loaded, or 0 for a new element. */
    public static int lineOf(EObject element) {
        return element.eResource() instanceof StudyResource resource && resource.layouts.containsKey(element)
                ? resource.layouts.get(element).line()
                : 0;
    }

    /** Returns file:line, for a message. */
    public static String placeOf(EObject element) {
        int line = lineOf(element);
        return line == 0 ? fileOf(element) : fileOf(element) + ":" + line;
    }

    void setFile(Path path) {
        file = path.toString();
    }

    Study read(byte[] bytes) {
        String text = Texts.decode(bytes);
        var reader = new StudyReader(file);
        Study study = reader.read(text);
        layouts = reader.layouts();
        format = reader.format();
        getContents().add(study);
        original = bytes;
        originalAsWritten = new StudyWriter(layouts).write(study, format);
        windowsLineEnds = text.contains("\r\n");
        setModified(false);
        return study;
    }

    byte[] bytes() {
        String text = new StudyWriter(layouts).write((Study) getContents().get(0), format);
        if (text.equals(originalAsWritten)) {
            return original.clone();
        }
        return (windowsLineEnds ? text.replace("\n", "\r\n") : text).getBytes(StandardCharsets.UTF_8);
    }

    @Override
    @org.eclipse.jdt.annotation.NonNullByDefault({})
    protected void doLoad(InputStream in, Map<?, ?> options) throws IOException {
        try {
            read(SafeFiles.read(Objects.requireNonNull(in), file));
        } catch (InputException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    @org.eclipse.jdt.annotation.NonNullByDefault({})
    protected void doSave(OutputStream out, Map<?, ?> options) throws IOException {
        if (getContents().isEmpty()) {
            throw new IOException(file + " was not loaded, and is left as it is.");
        }
        out.write(bytes());
    }

    @Override
    public @Nullable String getURIFragment(@Nullable EObject element) {
        // While it unloads, the resource asks for the addresses of a study that it has already let go.
        return element != null && EcoreUtil.getRootContainer(element) instanceof Study
                ? Fragments.of(element)
                : super.getURIFragment(element);
    }

    @Override
    public @Nullable EObject getEObject(@Nullable String fragment) {
        return fragment == null || getContents().isEmpty()
                ? null
                : Fragments.resolve(getContents().get(0), fragment);
    }
}
