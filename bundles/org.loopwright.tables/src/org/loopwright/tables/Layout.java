package org.loopwright.tables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.tables.text.Heading;
import org.loopwright.tables.text.Row;

/**
 * What the user says about a table. What is not said is an empty text, and is told from the headings.
 *
 * @param choices a text for each of shape, time, cell, label, columns, frames, interval, unit, origin, sheet and
 *     headerRows that is given
 */
public record Layout(Map<String, String> choices) {
    public static final Layout NONE = new Layout(Map.of());

    /** A heading may have commas, so only a comma before the next SPECIES= ends it. */
    private static final Pattern NEXT_SPECIES = Pattern.compile(",(?=[^,=]*=)");

    String get(String choice) {
        return choices.getOrDefault(choice, "").strip();
    }

    boolean has(String choice) {
        return !get(choice).isEmpty();
    }

    /** Tells whether the user says that the table has no such column. */
    boolean denies(String choice) {
        return get(choice).equalsIgnoreCase("none");
    }

    /** Tells whether a text heads the conditions. */
    boolean namesLabel(String text) {
        return has("label") ? !Row.isValue(text) && Heading.of(text).resembles(get("label")) : Role.LABEL.fits(text);
    }

    Shape shape() {
        return !has("shape")
                ? Shape.AUTO
                : Stream.of(Shape.values())
                        .filter(shape -> shape.word().equalsIgnoreCase(get("shape")))
                        .findFirst()
                        .orElseThrow(() -> new InputException("A table has no shape '" + get("shape")
                                + "'. Give --shape as long, rows, columns or dwells."));
    }

    OptionalInt headerRows() {
        if (has("headerRows") && !get("headerRows").matches("\\d{1,2}")) {
            throw new InputException(
                    "--header-rows needs a whole number from 0 to 99, but is '" + get("headerRows") + "'.");
        }
        return has("headerRows") ? OptionalInt.of(Integer.parseInt(get("headerRows"))) : OptionalInt.empty();
    }

    /** Returns the column that is given for each species. */
    Map<String, String> columns() {
        Map<String, String> columns = new LinkedHashMap<>();
        for (String pair : has("columns") ? NEXT_SPECIES.split(get("columns")) : new String[0]) {
            String[] sides = pair.split("=", 2);
            if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
                throw new InputException(
                        "--column needs SPECIES=COLUMN, such as mRNA=Mean, but is '" + pair.strip() + "'.");
            }
            columns.put(sides[0].strip(), sides[1].strip());
        }
        return columns;
    }

    /** Returns the headings that the choices mention. */
    List<String> headings() {
        return Stream.concat(
                        Stream.of("time", "cell", "label")
                                .flatMap(choice -> Stream.of(get(choice).split(","))),
                        columns().values().stream())
                .filter(text -> !text.isBlank())
                .toList();
    }
}
