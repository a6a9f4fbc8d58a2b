package org.loopwright.tables.text;

import java.util.List;

/** One row as text, with its line in the file. Only the first rows of a table are held so. */
public record Row(int line, List<String> fields) {
    public String field(int column) {
        return column >= 0 && column < fields.size() ? fields.get(column) : "";
    }

    /** Returns the number of fields up to the last that is not empty. */
    public int width() {
        int width = fields.size();
        while (width > 0 && fields.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    public long filled() {
        return fields.stream().filter(field -> !field.isEmpty()).count();
    }

    /** Returns how many fields are numbers or times. */
    public long values() {
        return fields.stream().filter(Row::isValue).count();
    }

    public boolean hasValue() {
        return fields.stream().anyMatch(Row::isValue);
    }

    public static boolean isValue(String field) {
        return NumberReader.isNumber(field) || Moment.parse(field).isPresent();
    }

    public boolean isRemark() {
        return field(0).startsWith("#");
    }
}
