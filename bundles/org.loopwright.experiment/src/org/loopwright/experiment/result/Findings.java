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
    private final Set<String> notes = Collections.synchronizedSet(new LinkedHashSet<>());
    private final Map<String, String> files = new LinkedHashMap<>();
    private final List<Picture> pictures = new ArrayList<>();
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

    /** Returns the short summary, a sentence a line. The first is the answer, and the first plot shows it. */
    public List<String> headlines() {
        return headlines;
    }

    /** Returns how the input was understood, and details of the solvers, a sentence a line. */
    public Set<String> notes() {
        return notes;
    }

    /** Returns further files of the experiment's folder, such as a study, as their text by their name. */
    public Map<String, String> files() {
        return files;
    }

    /** Returns diagrams that belong to the findings. */
    public List<Picture> pictures() {
        return pictures;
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
