package org.loopwright.kinetics;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A number of molecules of the species in one slot of the state. */
public record Term(int slot, int count) {
    /** Adds up the terms of each slot, and drops those that come to nothing. */
    public static List<Term> merged(List<Term> terms) {
        Map<Integer, Integer> sums = new TreeMap<>();
        terms.forEach(term -> sums.merge(term.slot, term.count, Integer::sum));
        return sums.entrySet().stream()
                .filter(sum -> sum.getValue() != 0)
                .map(sum -> new Term(sum.getKey(), sum.getValue()))
                .toList();
    }
}
