package org.loopwright.experiment.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;

/** A table whose columns each hold numbers or text. NaN stands for a missing number. */
public final class Table {
    private final String name;
    private final String title;
    private final List<String> columns;
    private final double[][] numbers;
    private final Map<Integer, List<String>> texts = new HashMap<>();
    private int rows;
    private boolean hasGaps = true;

    /** @param name the file's name, without its extension */
    public Table(String name, String title, List<String> columns) {
        this.name = name;
        this.title = title;
        this.columns = List.copyOf(columns);
        numbers = new double[columns.size()][0];
    }

    public Table(String name, String title, String... columns) {
        this(name, title, List.of(columns));
    }

    /** Adds a row. A cell is a number or a text, and an array of doubles stands for several numbers. */
    public void add(Object... cells) {
        int column = 0;
        for (Object cell : cells) {
            if (cell instanceof String text) {
                texts.computeIfAbsent(column++, key -> new ArrayList<>()).add(text);
            } else {
                for (double number :
                        cell instanceof double[] several ? several : new double[] {((Number) cell).doubleValue()}) {
                    put(column++, number);
                }
            }
        }
        if (column != columns.size()) {
            throw new IllegalArgumentException(column + " cells for " + columns);
        }
        rows++;
    }

    private void put(int column, double number) {
        if (rows == numbers[column].length) {
            numbers[column] = Arrays.copyOf(numbers[column], rows + rows / 2 + 8);
        }
        numbers[column][rows] = number;
    }

    /** Says that no number is missing, so that a NaN is a result that is not a number, and is written nan. */
    public Table withoutGaps() {
        hasGaps = false;
        return this;
    }

    public String name() {
        return name;
    }

    public String title() {
        return title;
    }

    public List<String> columns() {
        return columns;
    }

    public int rows() {
        return rows;
    }

    public boolean isText(int column) {
        return texts.containsKey(column);
    }

    /** Returns a cell as text, with a number rounded to the significant digits and a missing one empty. */
    public String cell(int row, int column, int digits) {
        if (isText(column)) {
            return texts.get(column).get(row);
        }
        double number = numbers[column][row];
        if (number == (long) number && Math.abs(number) < Limits.COUNT) {
            return Long.toString((long) number);
        }
        return hasGaps && Double.isNaN(number) ? "" : Numbers.rounded(number, digits);
    }

    public double[] numbers(String column) {
        return Arrays.copyOf(numbers[columns.indexOf(column)], rows);
    }
}
