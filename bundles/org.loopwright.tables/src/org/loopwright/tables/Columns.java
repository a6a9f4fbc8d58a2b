package org.loopwright.tables;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.tables.text.Heading;
import org.loopwright.tables.text.Remarks;

/** The columns of a table, as they are given their parts one by one. No column gets two. */
final class Columns {
    final Header header;

    private final Remarks remarks;
    private final List<String> plainNames;
    private final BitSet taken = new BitSet();

    Columns(Header header, Remarks remarks) {
        this.header = header;
        this.remarks = remarks;
        plainNames = header.headings().stream()
                .map(heading -> Heading.plain(heading.name()))
                .toList();
    }

    Heading heading(int column) {
        return header.headings().get(column);
    }

    int take(int column) {
        taken.set(column);
        return column;
    }

    void release(int column) {
        taken.clear(column);
    }

    IntStream free() {
        return IntStream.range(0, plainNames.size()).filter(column -> !taken.get(column));
    }

    /** Returns the free columns that have a heading or something under it. */
    IntStream unused() {
        return free().filter(column ->
                !heading(column).text().isEmpty() || !header.example(column).isEmpty());
    }

    /** Returns the free columns with a name; those with exactly that name, if there are any. */
    int[] named(String name) {
        for (Predicate<Heading> test : List.<Predicate<Heading>>of(
                heading -> heading.text().equals(name),
                heading -> heading.name().equals(name),
                heading -> heading.resembles(name))) {
            int[] found = free().filter(column -> test.test(heading(column))).toArray();
            if (found.length > 0) {
                return found;
            }
        }
        return new int[0];
    }

    /** Returns the column that an option gives by its number or its heading. */
    int given(String reference, String option) {
        String text = reference.strip();
        if (text.matches("\\d{1,9}")) {
            int column = Integer.parseInt(text) - 1;
            if (column < 0 || column >= plainNames.size()) {
                throw refusal(
                        "there is no column " + text + ", which " + option + " names.", "They are counted from 1.");
            }
            if (taken.get(column)) {
                throw refusal("column " + text + " is given two parts.", "Give " + option + " another.");
            }
            return column;
        }
        int[] found = named(text);
        if (found.length == 0) {
            boolean used = header.headings().stream().anyMatch(heading -> heading.resembles(text));
            throw refusal(
                    used ? "the column '" + text + "' is given two parts." : "there is no column '" + text + "'.",
                    "Give " + option + " a heading or a number.");
        }
        return only(found, text, option);
    }

    int only(int[] found, String name, String option) {
        if (found.length > 1) {
            throw remarks.fault("columns " + (found[0] + 1) + " and " + (found[1] + 1) + " could both be '" + name
                    + "'. Rename one, or give its number to " + option + ".");
        }
        return found[0];
    }

    boolean fits(int column, Role role) {
        return role.rank(plainNames.get(column)) >= 0;
    }

    /** Returns the free columns whose headings suit a role best. */
    int[] recognised(Role role) {
        int[] found = free().filter(column -> fits(column, role)).toArray();
        int best = IntStream.of(found)
                .map(column -> role.rank(plainNames.get(column)))
                .min()
                .orElse(0);
        return IntStream.of(found)
                .filter(column -> role.rank(plainNames.get(column)) == best)
                .toArray();
    }

    /** Returns the first column that suits a role best, or -1. Two with the very same heading are refused. */
    int first(Role role, String option) {
        int[] found = recognised(role);
        if (found.length == 0) {
            return -1;
        }
        String text = heading(found[0]).text();
        return only(
                IntStream.of(found)
                        .filter(column -> heading(column).text().equals(text))
                        .toArray(),
                text,
                option);
    }

    /** Returns a failure that lists the columns between its cause and its cure. */
    InputException refusal(String cause, String cure) {
        return remarks.fault(cause + " " + header.listing() + " " + cure);
    }
}
