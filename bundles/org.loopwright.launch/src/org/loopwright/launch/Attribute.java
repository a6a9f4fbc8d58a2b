package org.loopwright.launch;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The attributes of a launch. All are texts, and their keys are part of the file format: see docs/reference/launching.md. */
public enum Attribute {
    MODEL,
    EXPERIMENT,
    INPUTS,
    OVERRIDES,
    RUNS,
    SEED,
    THREADS,
    FILTER,
    PARTICLES,
    OUTPUT,
    ACTION,
    SHARD,
    SHARDS,
    SBATCH,
    TRACE,
    SHAPE,
    TIME,
    CELL,
    LABEL,
    COLUMNS,
    FRAMES,
    INTERVAL,
    UNIT,
    ORIGIN,
    SHEET,
    HEADER_ROWS;

    /** Those that say which part of a table is which. Each has the word of an attribute of the study's table layout. */
    public static final List<Attribute> LAYOUT = List.copyOf(EnumSet.range(SHAPE, HEADER_ROWS));

    /** Those that make a run differ from the experiment as the study has it. */
    static final List<Attribute> DEPARTURES = Stream.concat(
                    Stream.of(INPUTS, OVERRIDES, RUNS, SEED, FILTER, PARTICLES, TRACE), LAYOUT.stream())
            .toList();

    static final String PREFIX = "org.loopwright.launch.";

    public String key() {
        return PREFIX + word();
    }

    public String word() {
        return this == HEADER_ROWS ? "headerRows" : name().toLowerCase(Locale.ROOT);
    }
}
