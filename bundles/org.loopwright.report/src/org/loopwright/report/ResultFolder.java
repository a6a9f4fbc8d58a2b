package org.loopwright.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Texts;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Result;
import org.loopwright.experiment.result.Table;
import org.loopwright.report.plot.SvgCanvas;

/**
 * Writes a run's files. All are first written under hidden names and only then moved into place, so a failure, a full
 * disk or a kill leaves earlier results whole. Files that someone else put in an experiment's folder stay there.
 */
public final class ResultFolder {
    public static final String PAGE = "report.html";
    /** An experiment's plots as data, for the workbench to show. */
    public static final String PLOTS = "plots.json";

    private static final String JUNIT = "junit.xml";
    private static final String REPLACED = ".replaced";

    private final Path root;

    public ResultFolder(Path root) {
        this.root = root;
    }

    /** Returns a name that is safe as a file's on any system. */
    static String fileName(String name, String extension) {
        return name.replaceAll("[^\\p{L}\\p{N}_.-]", "_") + "." + extension;
    }

    /** Throws if the experiments' results could not go here, before any work is spent on them. */
    public void check(List<String> experiments) {
        Path existing = root.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException(root + ": results cannot go here, since " + existing
                    + (Files.isDirectory(existing) ? " is not writable" : " is a file")
                    + ". Choose another output folder.");
        }
        for (String experiment : experiments) {
            Path folder = root.resolve(experiment);
            try {
                recover(folder);
                if (Files.isRegularFile(folder)
                        || !SafeFiles.list(folder).isEmpty() && !Files.exists(folder.resolve(Summary.FILE))) {
                    throw new InputException(
                            folder
                                    + ": this exists and holds no earlier results, so it will not be replaced. Choose another output folder.");
                }
            } catch (IOException e) {
                throw SafeFiles.cannotWrite(folder, e);
            }
        }
    }

    public void write(Report report) {
        check(report.results().stream().map(Result::name).toList());
        Path staging = SafeFiles.draftOf(root.resolve("results"));
        try {
            try {
                Files.createDirectories(staging);
                stage(report, staging);
                Uninterrupted.run(() -> {
                    for (Path staged : SafeFiles.list(staging)) {
                        replace(root.resolve(staged.getFileName()), staged);
                    }
                });
            } finally {
                SafeFiles.deleteTree(staging);
            }
        } catch (IOException e) {
            throw SafeFiles.cannotWrite(root, e);
        }
    }

    private void stage(Report report, Path staging) throws IOException {
        for (Result result : report.results()) {
            Path folder = Files.createDirectory(staging.resolve(result.name()));
            Set<String> written = new LinkedHashSet<>();
            for (Table table : result.findings().tables()) {
                put(folder, table.name(), "csv", Csv.of(table), written);
            }
            for (Plot plot : result.findings().plots()) {
                put(folder, plot.name(), "svg", SvgCanvas.paint(plot), written);
            }
            put(folder.resolve(PLOTS), Json.compact(result.findings().plots()));
            put(folder.resolve(Summary.FILE), Summary.of(result, report, written));
        }
        put(staging.resolve(PAGE), HtmlPage.of(report));
        if (Files.exists(root.resolve(JUNIT))
                || report.results().stream().anyMatch(result -> !result.checks().isEmpty())) {
            put(staging.resolve(JUNIT), JUnitXml.of(report));
        }
    }

    private static void put(Path folder, String name, String extension, String text, Set<String> written)
            throws IOException {
        String file = fileName(name, extension);
        // Two names may differ only in case, which not every file system sees.
        for (int copy = 2; Files.exists(folder.resolve(file)); copy++) {
            file = fileName(name + "~" + copy, extension);
        }
        put(folder.resolve(file), text);
        written.add(file);
    }

    private static void put(Path file, String text) throws IOException {
        SafeFiles.writeThrough(file, text.getBytes(StandardCharsets.UTF_8));
    }

    private static void replace(Path target, Path staged) throws IOException {
        if (Files.isDirectory(staged) && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            Files.move(target, replaced(target), StandardCopyOption.ATOMIC_MOVE);
        }
        Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
        recover(target);
    }

    private static Path replaced(Path folder) {
        return folder.resolveSibling("." + folder.getFileName() + REPLACED);
    }

    /** Finishes a replacement, or undoes one that was cut short between its two moves. */
    private static void recover(Path folder) throws IOException {
        Path old = replaced(folder);
        if (!Files.exists(old, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        if (!Files.exists(folder)) {
            Files.move(old, folder, StandardCopyOption.ATOMIC_MOVE);
            return;
        }
        List<String> ours = listed(old.resolve(Summary.FILE));
        for (Path file : Files.isSymbolicLink(old) ? List.<Path>of() : SafeFiles.list(old)) {
            Path kept = folder.resolve(file.getFileName());
            if (!ours.contains(file.getFileName().toString()) && !Files.exists(kept)) {
                Files.move(file, kept);
            }
        }
        SafeFiles.deleteTree(old);
    }

    private static List<String> listed(Path summary) {
        try {
            return Objects.requireNonNullElse(
                    Json.parse(Texts.decode(SafeFiles.read(summary)), Summary.Listing.class, summary)
                            .files(),
                    List.of());
        } catch (InputException unreadable) {
            return List.of();
        }
    }
}
