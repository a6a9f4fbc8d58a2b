package org.loopwright.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EAttribute;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.experiment.recorded.TraceOptions;
import org.loopwright.model.FilterKind;
import org.loopwright.model.LoopwrightPackage.Literals;

class SettingsTest {
    @TempDir
    Path folder = Path.of("");

    private static Settings settings(Map<Attribute, String> more) {
        Map<Attribute, String> texts =
                new EnumMap<>(Map.of(Attribute.MODEL, "lab/study.loop", Attribute.EXPERIMENT, "e"));
        texts.putAll(more);
        return new Settings(LaunchType.all().get(0), texts);
    }

    private Path resolve(String text) {
        return folder.resolve(text.replace("${workspace_loc:/p/a=b.csv}", "p/a=b.csv"));
    }

    @Test
    void aLaunchOfTheFirstReleaseLeavesTheCellsToTheExperiment() {
        assertEquals(TraceOptions.NONE, settings(Map.of(Attribute.RUNS, "7")).trace(this::resolve));
    }

    @Test
    void tablesStartBesideTheModelAndKeepTheirConditions() throws IOException {
        Path lab = Files.createDirectory(folder.resolve("lab"));
        Files.createFile(lab.resolve("dose=10.csv"));
        TraceOptions trace = settings(Map.of(
                        Attribute.TRACE,
                        "cells.csv\nlow=low.csv\ndose=10.csv\nhigh=${workspace_loc:/p/a=b.csv}",
                        Attribute.HEADER_ROWS,
                        " 2 "))
                .trace(this::resolve);
        assertEquals(
                List.of(
                        "" + lab.resolve("cells.csv"),
                        "low=" + lab.resolve("low.csv"),
                        "" + lab.resolve("dose=10.csv"),
                        "high=" + folder.resolve("p/a=b.csv")),
                trace.files());
        assertEquals(Map.of("headerRows", "2"), trace.layout());
    }

    @Test
    void eachPartOfATableLayoutHasAnAttribute() {
        assertEquals(
                Literals.TABLE_LAYOUT.getEAllAttributes().stream()
                        .map(EAttribute::getName)
                        .sorted()
                        .toList(),
                Attribute.LAYOUT.stream().map(Attribute::word).sorted().toList());
    }

    @Test
    void onlyWhatChangesTheResultsIsADeparture() {
        assertEquals(
                List.of(),
                settings(Map.of(Attribute.THREADS, "1", Attribute.OUTPUT, "out"))
                        .departures());
        Settings changed =
                settings(Map.of(Attribute.RUNS, "7", Attribute.OVERRIDES, "a=1\nb=2", Attribute.FILTER, "gaussian"));
        assertEquals(List.of("overrides a=1, b=2", "runs 7", "filter gaussian"), changed.departures());
        assertEquals(FilterKind.GAUSSIAN, changed.request().filter());
    }
}
