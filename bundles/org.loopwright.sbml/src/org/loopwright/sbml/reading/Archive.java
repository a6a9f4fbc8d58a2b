package org.loopwright.sbml.reading;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.SafeFiles;

/** The files of a COMBINE archive. They are read into memory, and nothing is unpacked to the disk. */
final class Archive {
    private static final String MANIFEST = "manifest.xml";
    /** The most that is unpacked in all, the files that are passed over included. */
    private static final long UNPACKED_BYTES = 32L * Limits.FILE_BYTES;

    private static final long KEPT_BYTES = 4L * Limits.FILE_BYTES;

    private final Path file;
    private final Map<String, byte[]> entries = new LinkedHashMap<>();

    Archive(byte[] bytes, Path file) {
        this.file = file;
        // Names are UTF-8 where the entry says so. This one can decode any other.
        try (var zip = new ZipInputStream(new ByteArrayInputStream(bytes), StandardCharsets.ISO_8859_1)) {
            unpack(zip);
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    file + ": the archive is damaged: " + e.getMessage() + ". Fetch or pack it again.", e);
        }
    }

    private void unpack(ZipInputStream zip) throws IOException {
        long unpacked = 0;
        long kept = 0;
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            byte[] content = zip.readNBytes(Limits.FILE_BYTES + 1);
            String name = resolve("", entry.getName());
            if (XmlReader.rootName(Arrays.copyOf(content, Math.min(content.length, 1 << 16)))
                    .matches("sbml|sedML|omexManifest")) {
                entries.put(name, SafeFiles.read(new ByteArrayInputStream(content), describe(name)));
                kept += content.length;
            }
            unpacked += content.length + zip.skip(UNPACKED_BYTES);
            if (unpacked > UNPACKED_BYTES || kept > KEPT_BYTES) {
                throw new InputException(file + ": the archive unpacks to more than the limit of " + (KEPT_BYTES >> 20)
                        + " MB of models, or " + (UNPACKED_BYTES >> 20) + " MB in all. Unpack it, and name one model.");
            }
        }
    }

    /** Returns the entries whose first element has the name. Those that the manifest calls master come first. */
    List<String> documents(String root) {
        Set<String> masters = !entries.containsKey(MANIFEST)
                ? Set.of()
                : document(MANIFEST).all("content").stream()
                        .filter(content -> content.attribute("master").matches("true|1"))
                        .map(content -> resolve("", content.attribute("location")))
                        .collect(Collectors.toSet());
        return entries.keySet().stream()
                .filter(name -> XmlReader.rootName(entries.get(name)).equals(root))
                .sorted(Comparator.comparing(name -> !masters.contains(name)))
                .toList();
    }

    /** Parses the entry afresh, so that the caller may change the result. */
    XmlElement document(String name) {
        return XmlReader.parse(entries.get(name), describe(name));
    }

    String describe(String name) {
        return name.isEmpty() ? file.toString() : file + ", " + name;
    }

    /** Returns the name of the entry that a reference in another entry points to. */
    static String resolve(String from, String reference) {
        Deque<String> path = new ArrayDeque<>();
        for (String step : (from.replaceFirst("[^/]*$", "") + reference.replace("%20", " ")).split("[/\\\\]")) {
            if (step.equals("..")) {
                path.pollLast();
            } else if (!step.isEmpty() && !step.equals(".")) {
                path.add(step);
            }
        }
        return String.join("/", path);
    }
}
