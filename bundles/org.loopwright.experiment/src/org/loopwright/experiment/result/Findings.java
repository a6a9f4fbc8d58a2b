package org.loopwright.experiment.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What an analysis found. The analysis fills it in; everyone else only reads it. */
public final class Findings {
    private final Map<String, Double> measures = new LinkedHashMap<>();
    private final Map<String, Double> fitted = new LinkedHashMap<>();
    private final Map<String, Object> facts = new LinkedHashMap<>();
    private final List<String> headlines = new ArrayList<>();
    private final Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());
    private final List<Table> tables = new ArrayList<>();
    private final List<Plot> plots = new ArrayList<>();

    /** Returns the numbers that expectations and scans refer to by name. */
    public Map<String, Double> measures() {
        return measures;
    }

    /** Returns the fitted parameters, if there was a fit. */
    public Map<String, Double> fitted() {
        return fitted;
    }

    /** Returns further entries of summary.json: numbers, texts, and lists and maps of them. */
    public Map<String, Object> facts() {
        return facts;
    }

    /** Returns the short summary, a sentence a line. */
    public List<String> headlines() {
        return headlines;
    }

    public Set<String> warnings() {
        return warnings;
    }

    public List<Table> tables() {
        return tables;
    }

    public List<Plot> plots() {
        return plots;
    }
}
