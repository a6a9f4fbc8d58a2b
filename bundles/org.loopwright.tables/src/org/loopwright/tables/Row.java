package org.loopwright.tables;

import java.util.List;

/** One row as text, with its line in the file. Only the first rows of a table are held so. */
record Row(int line, List<String> fields) {
    String field(int column) {
        return column >= 0 && column < fields.size() ? fields.get(column) : "";
    }

    /** Returns the number of fields up to the last that is not empty. */
    int width() {
        int width = fields.size();
        while (width > 0 && fields.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    long filled() {
        return fields.stream().filter(field -> !field.isEmpty()).count();
    }

    /** Returns how many fields are numbers or times. */
    long values() {
        return fields.stream().filter(Row::isValue).count();
    }

    boolean hasValue() {
        return fields.stream().anyMatch(Row::isValue);
    }

    static boolean isValue(String field) {
        return NumberReader.isNumber(field) || Moment.parse(field).isPresent();
    }

    boolean isRemark() {
        return field(0).startsWith("#");
    }
}
