package org.loopwright.launch.ui.results;

import java.nio.file.Path;
import java.util.List;
import org.loopwright.experiment.result.Plot;

/** One thing to look at in a run. */
sealed interface Item {
    String title();

    /** Sentences, one on each line. */
    record Words(String title, String text) implements Item {}

    /**
     * A plot.
     *
     * @param answer the sentence above it, if it is the run's answer
     * @param doubts what casts doubt on the answer, if anything does
     * @param legend its caption, and the meaning of its symbols
     */
    record Chart(String title, String answer, String doubts, Plot plot, String legend) implements Item {}

    /** A diagram, such as a circuit that a search found. */
    record Drawing(String title, Path file, String svg, String caption) implements Item {}

    /** The head and first rows of a table. */
    record Rows(String title, Path file, List<List<String>> rows) implements Item {
        static final int MOST = 10_000;
    }

    /** Returns whether this shows the same thing as an item of another run. */
    default boolean matches(Item other) {
        if (this instanceof Chart mine && other instanceof Chart theirs) {
            return mine.plot().name().equals(theirs.plot().name())
                    || !mine.answer().isEmpty() && !theirs.answer().isEmpty();
        }
        return heading().equals(other.heading());
    }

    /** Returns the title without the count in brackets after it. */
    private String heading() {
        return title().replaceFirst(" \\(\\d+ [a-z ]+\\)$", "");
    }
}
