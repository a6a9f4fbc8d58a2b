package org.loopwright.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;

/** Tells the files that Loopwright wrote, in this version or an earlier one, from those that it must leave alone. */
final class EarlierResults {
    /** The signatures are this near to a file's start or end. */
    private static final int EDGE = 4096;

    /** A line of the first release's junit.xml, which had no signature. */
    private static final Pattern UNSIGNED_LINE = Pattern.compile(
            "<\\?xml [^>]*>|</test\\w+>|<testsuites? name=\"[^\"]*\" tests=\"\\d+\" failures=\"\\d+\" errors=\"0\">"
                    + "|<testcase classname=\"[^\"]*\" name=\"[^\"]* at (least|most) [^\"]*\"/?>|<failure message=\"Not met: [^\"]*\"/>");

    /** The entries of summary.json that say who wrote it, and what else was written. */
    private record Listing(
            @Nullable String modelHash,
            @Nullable List<String> files,
            @Nullable Map<String, String> fileHashes) {}

    private EarlierResults() {}

    static boolean isPage(Path file) {
        return edges(file).contains(HtmlPage.SIGNATURE);
    }

    static boolean isJUnit(Path file) {
        return edges(file).contains(JUnitXml.SIGNATURE)
                || isPage(file.resolveSibling(ResultFolder.PAGE))
                        && text(file)
                                .filter(text -> !text.isBlank()
                                        && text.lines()
                                                .allMatch(line -> UNSIGNED_LINE
                                                        .matcher(line.strip())
                                                        .matches()))
                                .isPresent();
    }

    /** Returns the names of the files in an experiment's folder that are as a run left them; none if no run did. */
    static Set<String> filesIn(Path folder) {
        Path summary = folder.resolve(Summary.FILE);
        try {
            Listing listing = Json.parse(text(summary).orElse(""), Listing.class, summary);
            List<String> files = listing.files;
            Map<String, String> hashes = listing.fileHashes;
            if (listing.modelHash == null || files == null) {
                return Set.of();
            }
            Set<String> ours = new HashSet<>(files);
            if (hashes != null) {
                ours.removeIf(name -> hashes.containsKey(name)
                        && Files.exists(folder.resolve(name))
                        && !SafeFiles.sha256(folder.resolve(name)).equals(hashes.get(name)));
            }
            ours.addAll(List.of(Summary.FILE, ResultFolder.PLOTS));
            return ours;
        } catch (InputException foreign) {
            return Set.of();
        }
    }

    private static Optional<String> text(Path file) {
        try {
            return Optional.of(Files.readString(file));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    private static String edges(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            String head = new String(in.readNBytes(EDGE), StandardCharsets.ISO_8859_1);
            in.skipNBytes(Math.max(0, Files.size(file) - 2 * EDGE));
            return head + new String(in.readNBytes(EDGE), StandardCharsets.ISO_8859_1);
        } catch (IOException unreadable) {
            return "";
        }
    }
}
