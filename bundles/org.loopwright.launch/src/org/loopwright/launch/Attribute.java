package org.loopwright.launch;

import java.util.Locale;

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
    SBATCH;

    static final String PREFIX = "org.loopwright.launch.";

    public String key() {
        return PREFIX + word();
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
