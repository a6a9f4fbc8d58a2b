package org.loopwright.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.tables.text.Moment;
import org.loopwright.tables.text.Row;

/**
 * Columns whose headings share a stem and differ by a mark, such as cell1, cell2 or response_0, response_3. In a wide
 * table the marks name the cells or give the times.
 */
record Series(String stem, List<Integer> columns, List<String> marks) {
    private static final Pattern NUMBERED =
            Pattern.compile("(.*?)[ _=(\\[]*+([-\u2212]?\\d[-\\d.,:]*+(?: ?[(\\[]?\\p{L}{1,12}[)\\]]?)?)[)\\]]?");
    private static final Pattern AROUND_MARK = Pattern.compile("^[ _=.:]+|^[ _]*[(\\[](?=.*[)\\]]$)");
    private static final Pattern CHANNEL = Pattern.compile("(?i)(.*[^a-z])?(ch|chan|channel)[ _]?\\d*");
    private static final int LONGEST_HEADING = 200;

    /** Returns the numbered series among the free columns, the longest first. */
    static List<Series> numbered(Columns table) {
        Map<String, Series> byStem = new LinkedHashMap<>();
        table.free().forEach(column -> {
            String text = table.heading(column).text();
            Matcher matcher = NUMBERED.matcher(text);
            if (Row.isValue(text)) {
                byStem.computeIfAbsent("", Series::empty).add(column, text);
            } else if (text.length() <= LONGEST_HEADING && matcher.matches()) {
                byStem.computeIfAbsent(matcher.group(1), Series::empty).add(column, matcher.group(2));
            }
        });
        return byStem.values().stream()
                .filter(series ->
                        series.size() > 1 && !CHANNEL.matcher(series.stem).matches())
                .map(Series::withoutHyphens)
                .sorted(Comparator.comparingInt(series -> -series.size()))
                .toList();
    }

    /** Returns the free columns whose headings start with a stem and go on with something other than a letter. */
    static Series withStem(Columns table, String stem) {
        Series series = empty(stem);
        table.free().forEach(column -> {
            String text = table.heading(column).text();
            if (text.length() > stem.length()
                    && text.regionMatches(true, 0, stem, 0, stem.length())
                    && !Character.isLetter(text.charAt(stem.length()))) {
                String rest = text.substring(stem.length());
                String mark = AROUND_MARK.matcher(rest).replaceFirst("");
                series.add(column, rest.matches("[ _]*[(\\[].*[)\\]]") ? mark.substring(0, mark.length() - 1) : mark);
            }
        });
        return series.withoutHyphens();
    }

    /** Returns chosen columns, marked as their series has them if they are all of one, and else by their headings. */
    static Series of(Columns table, List<Integer> columns, String likelyStem) {
        for (Series series : Stream.concat(Stream.of(withStem(table, likelyStem)), numbered(table).stream())
                .toList()) {
            Map<Integer, String> marks = new HashMap<>();
            IntStream.range(0, series.size()).forEach(i -> marks.put(series.columns.get(i), series.marks.get(i)));
            if (marks.keySet().containsAll(columns)) {
                return new Series(
                        series.stem,
                        columns,
                        columns.stream()
                                .map(column -> marks.getOrDefault(column, ""))
                                .toList());
            }
        }
        return new Series(
                "",
                columns,
                columns.stream().map(column -> table.heading(column).text()).toList());
    }

    private static Series empty(String stem) {
        return new Series(stem, new ArrayList<>(), new ArrayList<>());
    }

    private void add(int column, String mark) {
        columns.add(column);
        marks.add(mark);
    }

    /** A hyphen before a digit is a minus sign, unless the whole series has it. */
    private Series withoutHyphens() {
        return !stem.isEmpty() && marks.stream().allMatch(mark -> mark.startsWith("-"))
                ? new Series(
                        stem,
                        columns,
                        marks.stream().map(mark -> mark.substring(1)).toList())
                : this;
    }

    int size() {
        return columns.size();
    }

    /** Tells whether there are several marks, all with a number, as those of mRNA_mean and mRNA_sd are not. */
    boolean isNumbered() {
        return size() > 1
                && marks.stream()
                        .allMatch(mark -> mark.chars().anyMatch(Character::isDigit)
                                && !CHANNEL.matcher(mark).matches());
    }

    /** Tells whether the marks only count, from 0 or 1. */
    boolean counts() {
        return IntStream.of(0, 1)
                .anyMatch(from ->
                        IntStream.range(0, size()).allMatch(i -> marks.get(i).matches("0*" + (from + i))));
    }

    /** Tells whether the marks are times, no two the same. */
    boolean isTimed() {
        return marks.stream()
                        .flatMap(mark -> Moment.parse(mark).stream())
                        .map(Moment::value)
                        .distinct()
                        .count()
                == size();
    }

    /** Returns the last columns whose marks rise. */
    Series risingEnd() {
        int first = size() - 1;
        while (first > 0 && valueAt(first - 1) < valueAt(first)) {
            first--;
        }
        return new Series(stem, columns.subList(first, size()), marks.subList(first, size()));
    }

    private double valueAt(int index) {
        return Moment.parse(marks.get(index)).map(Moment::value).orElse(Double.NaN);
    }

    /** Returns the columns as --frames takes them. */
    String range() {
        return (columns.get(0) + 1) + "-" + (columns.get(size() - 1) + 1);
    }
}
