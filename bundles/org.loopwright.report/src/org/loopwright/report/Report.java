package org.loopwright.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.loopwright.experiment.result.Result;
import org.loopwright.experiment.result.Table;

/**
 * All that one run has to show.
 *
 * @param model the study's file
 * @param hash the SHA-256 of that file
 */
public record Report(
        String title, String description, Path model, String hash, Outline outline, List<Section> sections) {
    /**
     * A picture.
     *
     * @param name the file's name, without its extension
     * @param svg an svg element whose texts are already escaped
     */
    public record Figure(String name, String title, String caption, String svg) {}

    /** What the study says of a parameter, beside its value. */
    public record Legend(String unit, String description) {}

    /** The study itself: its diagrams, its reactions and the like as tables, and its parameters by name. */
    public record Outline(List<Figure> diagrams, List<Table> tables, Map<String, Legend> parameters) {}

    /** One experiment's result, with its pictures drawn, and the symbols that it may use. */
    public record Section(Result result, List<Figure> pictures, Glossary glossary) {}

    List<Result> results() {
        return sections.stream().map(Section::result).toList();
    }
}
