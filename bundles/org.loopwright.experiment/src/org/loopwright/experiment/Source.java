package org.loopwright.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.SafeFiles;
import org.loopwright.experiment.compile.StudyTables;
import org.loopwright.model.Fit;
import org.loopwright.model.RecordedExperiment;
import org.loopwright.model.StepTable;
import org.loopwright.model.Study;
import org.loopwright.model.TraceFile;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Names;

/** A study of one's own to run, which no editor is changing, and the file that it came from. */
public record Source(Study study, Path file, byte[] bytes, StudyTables tables) {
    public Source(Study study, Path file, byte[] bytes) {
        this(study, file, bytes, new StudyTables(Objects.requireNonNullElse(file.getParent(), Path.of(""))));
    }

    public static Source load(Path file) {
        byte[] bytes = SafeFiles.read(file);
        return new Source(StudyFiles.parse(bytes, file), file, bytes);
    }

    /** Returns the SHA-256 of the file. */
    public String hash() {
        return sha256(bytes);
    }

    /** Returns the SHA-256 of the file, and of each table that it or the request names, as a run will read them. */
    public List<String> hashes(Request request) {
        List<String> hashes = new ArrayList<>(List.of(hash()));
        for (EObject element : Names.contents(study)) {
            String name = tableOf(element);
            if (name != null && Files.exists(resolve(element, name)) && !Files.isDirectory(resolve(element, name))) {
                hashes.add(tables.file(resolve(element, name)).hash());
            }
        }
        request.trace().tables(tables).forEach(table -> hashes.add(table.hash()));
        return hashes;
    }

    private static @Nullable String tableOf(EObject element) {
        if (element instanceof StepTable table) {
            return table.getFile();
        }
        if (element instanceof TraceFile table) {
            return table.getFile();
        }
        if (element instanceof Fit fit) {
            return fit.getFile();
        }
        return element instanceof RecordedExperiment recorded ? recorded.getTrace() : null;
    }

    public Path folder() {
        return Objects.requireNonNullElse(file.getParent(), Path.of(""));
    }

    public Path resolve(EObject owner, String name) {
        return tables.resolve(owner, name);
    }

    public static String sha256(byte[] content) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
