package org.loopwright.experiment.recorded;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.loopwright.base.InputException;
import org.loopwright.experiment.compile.StudyTables;
import org.loopwright.tables.text.TableFile;

/**
 * What a command or a launch says about recorded cells, over what the experiment says.
 *
 * @param files the tables, each as FILE or LABEL=FILE; none to keep the experiment's own
 * @param layout a text for each attribute of the metamodel's TableLayout that is given, by its name
 */
public record TraceOptions(List<String> files, Map<String, String> layout) {
    public static final TraceOptions NONE = new TraceOptions(List.of(), Map.of());

    public TraceOptions {
        files = List.copyOf(files);
        // A run is recognised by its options, so their order must not vary.
        layout = Collections.unmodifiableMap(new TreeMap<>(layout));
    }

    /** Returns these options, with the stored ones for whatever they leave open. */
    public TraceOptions over(TraceOptions stored) {
        Map<String, String> both = new TreeMap<>(stored.layout);
        // Of two columns for one species, the later counts.
        layout.forEach((attribute, text) ->
                both.merge(attribute, text, (own, asked) -> attribute.equals("columns") ? own + "," + asked : asked));
        return new TraceOptions(files.isEmpty() ? stored.files : files, both);
    }

    /** Returns the tables that these options name. */
    public List<TableFile> tables(StudyTables copies) {
        return files.stream()
                .map(given -> LabelledFile.parse(given).read(copies))
                .toList();
    }

    /** Returns the options as words of a command line that can run later, and in any folder. */
    public List<String> words() {
        List<String> words = new ArrayList<>();
        for (String given : files) {
            LabelledFile table = LabelledFile.parse(given);
            Path file = table.file();
            if (table.isStandardInput() || Files.exists(file) && !Files.isRegularFile(file)) {
                throw new InputException("A job that runs later cannot read its table from standard input or a pipe."
                        + " Save the table, and give its file to --trace.");
            }
            words.add("--trace=" + (table.label().isEmpty() ? "" : table.label() + "=") + file.toAbsolutePath());
        }
        layout.forEach((attribute, text) -> words.add(option(attribute) + "=" + text));
        return words;
    }

    private static String option(String attribute) {
        return attribute.equals("columns")
                ? "--column"
                : "--" + attribute.replaceAll("\\p{Lu}", "-$0").toLowerCase(Locale.ROOT);
    }
}
