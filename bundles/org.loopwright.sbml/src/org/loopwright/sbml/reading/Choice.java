package org.loopwright.sbml.reading;

/**
 * A place where an SBML file can be read in two ways.
 *
 * @param subject the identifier of the reaction or species, if the choice is about one
 * @param undone whether the user asked for the other way
 */
public record Choice(Kind kind, String subject, boolean undone) {
    /** What the import does unless it is told otherwise. */
    public enum Kind {
        SPLIT(
                "split",
                "Split into a forward and a reverse reaction, so that both directions add noise",
                "keep one whole"),
        WHOLE(
                "whole",
                "Kept as one reaction, because the difference in the law does not look like a reverse rate",
                "split one"),
        EMPTY_SET(
                "empty-set", "Held fixed, as the empty set that reactions draw on", "count one like any other species"),
        INHIBITOR(
                "inhibitor",
                "Drawn as an inhibitor, because more of it lowers the rate",
                "draw one as a plain modifier"),
        ROUNDING("rounding", "Rounded to whole molecules, at the start and in events", "keep the fractions");

        final String word;
        final String statement;
        final String alternative;

        Kind(String word, String statement, String alternative) {
            this.word = word;
            this.statement = statement;
            this.alternative = alternative;
        }
    }

    /** Returns what the user writes to undo it, such as split:binding. */
    public String key() {
        return kind.word + ":" + subject;
    }

    /** Returns what the import does by default, in words. */
    public String statement() {
        return kind.statement;
    }
}
