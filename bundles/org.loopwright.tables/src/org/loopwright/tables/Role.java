package org.loopwright.tables;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.loopwright.tables.text.Heading;

/**
 * What a column is for, with the headings that TrackMate, CellProfiler, Fiji, trackpy and people give it. The patterns
 * are for headings in lower case with nothing between their words, and an earlier one is preferred.
 */
enum Role {
    TIME(
            "time",
            "t",
            "positiont|metadatatime|elapsed(time)?|timeelapsed|timestamp|datetime",
            "(milli)?seconds|minutes|hours|days"),
    FRAME(
            "(metadata)?frame(s|#|no|nr|number|index|id)?",
            "(metadata)?timepoint|timeindex|metadatat",
            "slice",
            "imagenumber"),
    DURATION("duration|dwell(time)?"),
    CELL(
            "cell(#|id|name|no|nr|num|number|index|label)?",
            "(track|trace|trajectory|nucleus|particle)(#|id|name|no|nr|num|number|index)?",
            "trackobjectslabel\\d*",
            "(object|roi)(#|id|name|no|nr|number)?"),
    /** May name a cell, or each single spot. */
    IDENTIFIER("id", "name"),
    /** A place within which cells are numbered. */
    GROUP(
            "(metadata)?(plate|well|site|field|fieldofview|fov|(stage)?position|pos|xy|scene|series|movie|dish|embryo|animal"
                    + "|replicate|experiment|patch)(#|id|name|no|nr|number)?"),
    LABEL("(metadata)?condition"),
    INTENSITY("mean|(mean)?intensity(ch\\d+)?|intensitymean(intensity.*)?|(mean)?fluorescence"),
    /** The level during a dwell. */
    STATE("state|level"),
    /** A row or column that sums up the cells beside it. */
    SUMMARY("mean|average|avg|median|sum|total|sd|std|stdev|stddev|sem|err");

    private final List<Pattern> headings;

    Role(String... patterns) {
        headings = Stream.of(patterns).map(Pattern::compile).toList();
    }

    /** Returns the place among the preferred of a name in its plain form, or -1 if it is not for this role. */
    int rank(String plainName) {
        for (int rank = 0; rank < headings.size(); rank++) {
            if (headings.get(rank).matcher(plainName).matches()) {
                return rank;
            }
        }
        return -1;
    }

    boolean fits(String name) {
        return rank(Heading.plain(name)) >= 0;
    }
}
