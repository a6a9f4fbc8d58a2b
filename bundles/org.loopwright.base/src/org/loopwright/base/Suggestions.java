package org.loopwright.base;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Helps with a name that was not found. */
public final class Suggestions {
    private static final int MOST_LISTED = 12;
    private static final int LONGEST_COMPARED = 100;

    private Suggestions() {}

    /** Returns a sentence that offers the nearest known name, or else lists the known ones. */
    public static String among(String unknown, Collection<String> known) {
        if (known.isEmpty()) {
            return "There is none to choose from.";
        }
        String nearest = Collections.min(known, Comparator.comparingInt((String name) -> distance(unknown, name)));
        if (distance(unknown, nearest) <= unknown.length() / 3) {
            return "Did you mean '" + nearest + "'?";
        }
        String listed = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
        return "Choose from: " + listed + (known.size() > MOST_LISTED ? " and others." : ".");
    }

    /** Levenshtein's distance, ignoring case. */
    private static int distance(String first, String second) {
        if (Math.max(first.length(), second.length()) > LONGEST_COMPARED) {
            return Integer.MAX_VALUE;
        }
        int[] row = IntStream.rangeClosed(0, second.length()).toArray();
        for (int i = 0; i < first.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (first.regionMatches(true, i, second, j - 1, 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[second.length()];
    }
}
