package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Version;

/** The bundles say which versions they need, so that an Eclipse that cannot run them refuses to install them. */
class ManifestsTest {
    private static final Pattern CLAUSE = Pattern.compile("(?:[^,\"]|\"[^\"]*\")+");
    private static final Pattern RANGE =
            Pattern.compile(";(?:bundle-)?version=\"\\[(?!0\\.0\\.0,)[\\d.]+,[\\d.]+\\)\"");
    /** What Java itself provides has no version. */
    private static final Pattern JAVA = Pattern.compile("system\\.bundle|javax\\.|org\\.xml\\.|org\\.w3c\\.dom");

    @Test
    void everyRequirementHasARangeAndOursAreOfThisVersion() throws IOException {
        String own = "\"[" + Version.NUMBER.replaceFirst("\\d+$", "0") + ",";
        List<String> faults = new ArrayList<>();
        for (Path bundle : SafeFiles.list(Outcome.ROOT.resolve("bundles"))) {
            for (String clause : requirements(bundle.resolve(JarFile.MANIFEST_NAME))) {
                boolean sound =
                        RANGE.matcher(clause).find() && (!clause.startsWith("org.loopwright.") || clause.contains(own));
                if (!sound && !JAVA.matcher(clause).lookingAt()) {
                    faults.add(bundle.getFileName() + ": " + clause);
                }
            }
        }
        assertEquals(List.of(), faults, "Give each a range, such as ;bundle-version=\"[3.200.0,4.0.0)\"");
    }

    private static List<String> requirements(Path file) throws IOException {
        if (!Files.exists(file)) {
            return List.of();
        }
        var headers = new Manifest(new ByteArrayInputStream(SafeFiles.read(file))).getMainAttributes();
        return Stream.of("Require-Bundle", "Import-Package", "Fragment-Host")
                .flatMap(header -> CLAUSE.matcher(Objects.toString(headers.getValue(header), ""))
                        .results())
                .map(clause -> clause.group().strip())
                .toList();
    }
}
