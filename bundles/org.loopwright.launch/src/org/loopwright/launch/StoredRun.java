package org.loopwright.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Texts;
import org.loopwright.experiment.result.Plot;
import org.loopwright.report.Json;
import org.loopwright.report.ResultFolder;

/** An experiment's results on disk: the latest, or a copy of earlier ones. */
public record StoredRun(Path folder, Instant time, boolean latest) {
    private static final String SUMMARY = "summary.json";
    private static final int MOST_KEPT = 20;

    /** An expectation and how it went. */
    public record Outcome(String demand, double value, boolean passed) {}

    /** A diagram in the folder. */
    public record Picture(String file, String title, String caption) {}

    /** The parts of summary.json that the workbench shows. Not every kind of run, or every release, writes them all. */
    public record Summary(
            String kind,
            long seed,
            List<String> headlines,
            List<String> warnings,
            List<String> notes,
            List<Outcome> expectations,
            Map<String, Double> fitted,
            Map<String, List<Double>> intervals,
            List<String> hypotheses,
            List<Picture> pictures,
            List<String> files) {
        public Summary {
            notes = orEmpty(notes);
            hypotheses = orEmpty(hypotheses);
            pictures = orEmpty(pictures);
            intervals = Objects.requireNonNullElse(intervals, Map.of());
        }

        private static <T> List<T> orEmpty(@Nullable List<T> list) {
            return list == null ? List.of() : list;
        }
    }

    /** Returns the runs of the experiment whose folder this is, newest first. */
    public static List<StoredRun> of(Path experiment) throws IOException {
        Map<Instant, StoredRun> runs = new TreeMap<>(Comparator.reverseOrder());
        for (Path folder : Stream.concat(SafeFiles.list(earlier(experiment)).stream(), Stream.of(experiment))
                .toList()) {
            if (Files.exists(folder.resolve(SUMMARY))) {
                var time = Instant.ofEpochMilli(
                        Files.getLastModifiedTime(folder.resolve(SUMMARY)).toMillis());
                runs.put(time, new StoredRun(folder, time, folder.equals(experiment)));
            }
        }
        return List.copyOf(runs.values());
    }

    /** Copies the experiment's latest results aside, so that the next run does not lose them. */
    public static void keep(Path experiment) {
        try {
            List<StoredRun> runs = of(experiment);
            for (StoredRun run : runs) {
                if (run.latest) {
                    Path copy = Files.createDirectories(
                            earlier(experiment).resolve(run.time.toString().replace(':', '-')));
                    // The summary goes last, since it marks the copy as whole.
                    for (String name : Stream.concat(
                                    run.summary().files.stream(), Stream.of(ResultFolder.PLOTS, SUMMARY))
                            .toList()) {
                        Path file = experiment.resolve(name);
                        if (Files.exists(file)) {
                            Files.copy(
                                    file,
                                    copy.resolve(file.getFileName()),
                                    StandardCopyOption.REPLACE_EXISTING,
                                    StandardCopyOption.COPY_ATTRIBUTES);
                        }
                    }
                } else if (runs.indexOf(run) >= MOST_KEPT) {
                    SafeFiles.deleteTree(run.folder);
                }
            }
        } catch (IOException e) {
            throw SafeFiles.cannotWrite(earlier(experiment), e);
        }
    }

    private static Path earlier(Path experiment) {
        return experiment.resolveSibling(".earlier").resolve(experiment.getFileName());
    }

    public Summary summary() {
        return read(SUMMARY, Summary.class);
    }

    /** Returns the study that holds the circuit which a design found, if this is a design's run. */
    public Optional<Path> foundCircuit() {
        return Optional.of(folder.resolve(FoundCircuit.FILE)).filter(Files::isRegularFile);
    }

    public List<Plot> plots() {
        return List.of(read(ResultFolder.PLOTS, Plot[].class));
    }

    private <T> T read(String name, Class<T> type) {
        return Json.parse(Texts.decode(SafeFiles.read(folder.resolve(name))), type, folder.resolve(name));
    }
}
