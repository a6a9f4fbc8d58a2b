package org.loopwright.base;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Collectors;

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

    /** The edit distance, ignoring case, in which swapping two neighbours is one edit (optimal string alignment). */
    private static int distance(String first, String second) {
        if (Math.max(first.length(), second.length()) > LONGEST_COMPARED) {
            return Integer.MAX_VALUE;
        }
        int[][] edits = new int[first.length() + 1][second.length() + 1];
        Arrays.setAll(edits[0], j -> j);
        for (int i = 1; i <= first.length(); i++) {
            edits[i][0] = i;
            for (int j = 1; j <= second.length(); j++) {
                int replaced = edits[i - 1][j - 1] + (same(first, i, second, j) ? 0 : 1);
                edits[i][j] = Math.min(replaced, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (same(first, i - 1, second, j) && same(first, i, second, j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[first.length()][second.length()];
    }

    /** Compares two letters, numbered from 1. There is no letter 0. */
    private static boolean same(String first, int i, String second, int j) {
        return first.regionMatches(true, i - 1, second, j - 1, 1);
    }
}
