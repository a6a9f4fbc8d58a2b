package org.loopwright.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.loopwright.experiment.recorded.TraceOptions;
import picocli.CommandLine.Option;

/** The options that name tables of recorded cells, and say which part of them is which. */
final class TableOptions {
    @Option(
            names = "--trace",
            paramLabel = "[LABEL=]FILE",
            order = 30,
            description = "A table of recorded cells; - is standard input. Repeat it for a file for each condition.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--time",
            paramLabel = "COLUMN",
            order = 31,
            description = "The column of times, frame numbers or durations: its heading or number.")
    private String time = "";

    @Option(
            names = "--cell",
            paramLabel = "COLUMN[,COLUMN]",
            order = 32,
            description = "The columns that together name a cell, or none.")
    private String cell = "";

    @Option(
            names = "--label",
            paramLabel = "COLUMN",
            order = 33,
            description = "The column of conditions (default: condition), or none.")
    private String label = "";

    @Option(
            names = "--column",
            paramLabel = "SPECIES=COLUMN",
            order = 34,
            description = "The column of an observed species. Repeatable.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--shape",
            paramLabel = "SHAPE",
            order = 35,
            description = "long (a row for each reading), rows or columns (one for each cell), or dwells.")
    private String shape = "";

    @Option(
            names = "--frames",
            paramLabel = "FIRST-LAST",
            order = 36,
            description = "The columns of readings, with a row or a column for each cell.")
    private String frames = "";

    @Option(
            names = "--interval",
            paramLabel = "TIME",
            order = 37,
            description = "The time between frames, such as 2.5 or 20s, if the table counts frames.")
    private String interval = "";

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            order = 38,
            description = "The unit of the table's times, if it does not say: us, ms, s, min, h or d.")
    private String unit = "";

    @Option(
            names = "--origin",
            paramLabel = "TIME",
            order = 39,
            description = "The table's time of the stimulus, which becomes 0; or first, for each cell's first row.")
    private String origin = "";

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            order = 40,
            description = "The sheet of a workbook: its name or number.")
    private String sheet = "";

    @Option(
            names = "--header-rows",
            paramLabel = "N",
            order = 41,
            description = "The number of rows of headings; 0 for none.")
    private String headerRows = "";

    TraceOptions options() {
        Map<String, String> layout = new HashMap<>();
        layout.put("time", time);
        layout.put("cell", cell);
        layout.put("label", label);
        layout.put("columns", String.join(",", columns));
        layout.put("shape", shape);
        layout.put("frames", frames);
        layout.put("interval", interval);
        layout.put("unit", unit);
        layout.put("origin", origin);
        layout.put("sheet", sheet);
        layout.put("headerRows", headerRows);
        layout.values().removeIf(String::isBlank);
        return new TraceOptions(files, layout);
    }
}
