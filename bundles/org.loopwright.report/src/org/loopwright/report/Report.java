package org.loopwright.report;

import java.nio.file.Path;
import java.util.List;
import org.loopwright.experiment.result.Result;

/**
 * All that one run has to show.
 *
 * @param model the study's file
 * @param hash the SHA-256 of that file
 * @param figures pictures of the study itself
 */
public record Report(
        String title, String description, Path model, String hash, List<Figure> figures, List<Result> results) {
    /** A picture, as an svg element whose texts are already escaped. */
    public record Figure(String title, String svg) {}
}
