package org.loopwright.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Result;
import org.loopwright.experiment.result.Table;
import org.loopwright.report.plot.SvgCanvas;

/**
 * Writes a run's files. All are first written under hidden names and only then moved into place, so a failure, a full
 * disk or a kill leaves earlier results whole. Files that Loopwright did not write stay as they are.
 */
public final class ResultFolder {
    public static final String PAGE = "report.html";
    /** An experiment's plots as data, for the workbench to show. */
    public static final String PLOTS = "plots.json";

    private static final String JUNIT = "junit.xml";
    private static final String REPLACED = ".replaced";

    private final Path root;

    private final boolean force;

    /** @param force whether to replace files that Loopwright did not write */
    public ResultFolder(Path root, boolean force) {
        this.root = root;
        this.force = force;
    }

    /**
     * Throws if the experiments' results could not go here, before any work is spent on them.
     *
     * @param expectations whether any of them has an expectation
     */
    public void check(List<String> experiments, boolean expectations) {
        Path existing = root.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException(root + ": results cannot go here, since " + existing
                    + (Files.isDirectory(existing) ? " is not writable" : " is a file")
                    + ". Choose another output folder.");
        }
        guard(root.resolve(PAGE), EarlierResults::isPage);
        if (expectations) {
            guard(root.resolve(JUNIT), EarlierResults::isJUnit);
        }
        experiments.forEach(experiment -> checkFolder(root.resolve(experiment)));
    }

    private void checkFolder(Path folder) {
        try {
            recover(folder);
            if (Files.isRegularFile(folder)) {
                throw new InputException(
                        folder + ": this is a file, where the results need a folder. Choose another output folder.");
            }
            if (!force
                    && !SafeFiles.list(folder).isEmpty()
                    && EarlierResults.filesIn(folder).isEmpty()) {
                throw new InputException(
                        folder
                                + ": this exists and holds no earlier results, so it is left as it is. Choose another output folder, or write into it with --force.");
            }
        } catch (IOException e) {
            throw SafeFiles.cannotWrite(folder, e);
        }
    }

    private void guard(Path file, Predicate<Path> isOurs) {
        if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(file + ": this is a folder, where the results need a file. Move it.");
        }
        if (!force) {
            SafeFiles.requireReplaceable(file, isOurs);
        }
    }

    public void write(Report report) {
        check(report.results().stream().map(Result::name).toList(), hasChecks(report));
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

    private static boolean hasChecks(Report report) {
        return report.results().stream().anyMatch(result -> !result.checks().isEmpty());
    }

    private void stage(Report report, Path staging) throws IOException {
        Map<String, Collection<String>> files = new HashMap<>();
        for (Report.Section section : report.sections()) {
            String name = section.result().name();
            files.put(name, stage(section, report, Files.createDirectory(staging.resolve(name))));
            Set<String> ours = EarlierResults.filesIn(root.resolve(name));
            for (Path staged : SafeFiles.list(staging.resolve(name))) {
                guard(
                        root.resolve(name).resolve(staged.getFileName()),
                        file -> ours.contains(file.getFileName().toString()));
            }
        }
        put(staging.resolve(PAGE), HtmlPage.of(report, files));
        // An earlier run's verdicts must not stand for this one's.
        if (hasChecks(report) || EarlierResults.isJUnit(root.resolve(JUNIT))) {
            put(staging.resolve(JUNIT), JUnitXml.of(report));
        }
    }

    /** Returns the names of the files that it wrote for a reader. */
    private static List<String> stage(Report.Section section, Report report, Path folder) throws IOException {
        Findings findings = section.result().findings();
        List<String> written = new ArrayList<>();
        Map<String, String> hashes = new LinkedHashMap<>();
        for (Map.Entry<String, String> file : findings.files().entrySet()) {
            String name = put(folder, file.getKey(), file.getValue());
            written.add(name);
            hashes.put(name, SafeFiles.sha256(folder.resolve(name)));
        }
        for (Table table : findings.tables()) {
            written.add(put(folder, table.name() + ".csv", Csv.of(table)));
        }
        for (Plot plot : findings.plots()) {
            written.add(put(folder, plot.name() + ".svg", SvgCanvas.paint(plot)));
        }
        List<Summary.Picture> pictures = new ArrayList<>();
        for (Report.Figure picture : section.pictures()) {
            String name = put(folder, picture.name() + ".svg", picture.svg());
            written.add(name);
            pictures.add(new Summary.Picture(name, picture.title(), picture.caption()));
        }
        put(folder.resolve(PLOTS), Json.compact(findings.plots()));
        put(folder.resolve(Summary.FILE), Summary.of(section, report, written, hashes, pictures));
        return written;
    }

    /** Writes a file under a name that is safe on any system, and returns that name. */
    private static String put(Path folder, String name, String text) throws IOException {
        String safe = name.replaceAll("[^\\p{L}\\p{N}_.-]", "_");
        String file = safe;
        // Two names may differ only in case, which not every file system sees.
        for (int copy = 2; Files.exists(folder.resolve(file)); copy++) {
            file = safe.replaceFirst("(\\.\\w+)?$", "_" + copy + "$1");
        }
        put(folder.resolve(file), text);
        return file;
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
        Set<String> ours = EarlierResults.filesIn(old);
        for (Path file : Files.isSymbolicLink(old) ? List.<Path>of() : SafeFiles.list(old)) {
            Path kept = folder.resolve(file.getFileName());
            if (!ours.contains(file.getFileName().toString()) && !Files.exists(kept)) {
                Files.move(file, kept);
            }
        }
        SafeFiles.deleteTree(old);
    }
}
