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
import org.loopwright.base.SafeFiles;
import org.loopwright.experiment.compile.StudyTables;
import org.loopwright.model.Filtering;
import org.loopwright.model.Fit;
import org.loopwright.model.StepTable;
import org.loopwright.model.Study;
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

    /** Returns the SHA-256 of the file and of each table that it names. */
    public List<String> hashes() {
        List<String> hashes = new ArrayList<>(List.of(hash()));
        for (EObject element : Names.contents(study)) {
            String name = element instanceof StepTable table
                    ? table.getFile()
                    : element instanceof Fit fit
                            ? fit.getFile()
                            : element instanceof Filtering filtering ? filtering.getTrace() : null;
            if (name != null && Files.isRegularFile(resolve(element, name))) {
                hashes.add(sha256(SafeFiles.read(resolve(element, name))));
            }
        }
        return hashes;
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
