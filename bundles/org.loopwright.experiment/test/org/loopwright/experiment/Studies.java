package org.loopwright.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.Monitor;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Workers;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Table;
import org.loopwright.model.Experiment;
import org.loopwright.model.LoopwrightPackage;
import org.loopwright.model.Method;

/** Runs small studies for the tests, with no command line. */
public record Studies(Path folder) {
    public static final Workers WORKERS = new Workers(2, Monitor.NONE);

    /** Writes a study with the given content into the folder, and loads it. */
    public Source source(String content) {
        Path file = folder.resolve("study.loop");
        SafeFiles.write(
                file,
                "<loop:Study xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xmlns:loop='"
                        + LoopwrightPackage.eNS_URI + "' name='test'>\n" + content + "\n</loop:Study>\n");
        return Source.load(file);
    }

    /** Runs the study's last experiment, with settings of the form NAME=VALUE. */
    public Findings run(String content, String... settings) {
        Source source = source(content);
        List<Experiment> experiments = source.study().getExperiments();
        var request = new Request(
                List.of(experiments.get(experiments.size() - 1).getName()),
                List.of(),
                overrides(settings),
                null,
                null,
                null,
                null);
        return new Runner(source, request).run(WORKERS, BlockStore.NONE).get(0).findings();
    }

    /** Returns the last value of a column of the time course of the study's only network. */
    public double simulate(String content, Method method, double until, String column, String... settings) {
        var request = new Request(List.of(), List.of(), overrides(settings), 1000, null, null, null);
        return StandaloneAnalyses.simulate(
                        source(content), "", method, new StandaloneAnalyses.Span(until, until / 2), request, WORKERS)
                .numbers(column)[2];
    }

    public static Table table(Findings findings, String name) {
        return findings.tables().stream()
                .filter(table -> table.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Map<String, String> overrides(String... settings) {
        return Stream.of(settings)
                .collect(Collectors.toMap(setting -> setting.split("=")[0], setting -> setting.split("=")[1]));
    }
}
