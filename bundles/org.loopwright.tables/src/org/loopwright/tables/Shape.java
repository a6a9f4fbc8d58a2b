package org.loopwright.tables;

import java.util.Locale;

/** How a table holds its cells. */
enum Shape {
    /** Still to be told from the headings. */
    AUTO,
    /** A row for each reading. */
    LONG,
    /** A row for each cell. */
    ROWS,
    /** A column for each cell. */
    COLUMNS,
    /** A row for each stay at one level, with its duration. */
    DWELLS;

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
