package org.loopwright.inference.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.observation.Observable;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Term;

/** Splits the hidden species into free ones, and ones that conservation laws fix given the free and watched ones. */
public final class Conservation {
    private static final double ZERO = 1e-9;

    /** The slots that, with the watched ones, determine the state. */
    public final int[] free;

    final List<Law> laws = new ArrayList<>();

    /** The count in a slot is its initial one plus the weighted changes of the slots in {@code weights}. */
    record Law(int slot, double[] weights, double constant) {
        double count(double[] state) {
            double count = constant;
            for (int other = 0; other < weights.length; other++) {
                count += weights[other] * state[other];
            }
            return count;
        }
    }

    /** Eliminates by Gauss's method, taking as free the observed species and then those that start lowest. */
    public Conservation(CellModel cell) {
        ReactionNetwork model = cell.network();
        double[] initial = model.initialCounts();
        List<Integer> slots = Stream.concat(
                        cell.observed().stream().map(Observable::slot).filter(slot -> slot >= 0),
                        model.channels().stream()
                                .flatMap(channel -> channel.changes().stream())
                                .map(Term::slot)
                                .sorted(Comparator.comparingDouble((Integer slot) -> initial[slot])
                                        .thenComparing(slot -> slot)))
                .distinct()
                .toList();
        int reactions = model.channels().size();
        // Each row is a combination of species: first what each reaction does to it, then its weights.
        Map<Integer, double[]> pivots = new LinkedHashMap<>();
        IntStream.Builder independent = IntStream.builder();
        for (int slot : slots) {
            double[] row = new double[reactions + initial.length];
            Arrays.setAll(
                    row, j -> j < reactions ? model.channels().get(j).change(slot) : j == reactions + slot ? 1 : 0);
            pivots.forEach((column, pivot) -> Dense.addScaled(row, -row[column] / pivot[column], pivot));
            OptionalInt lead = IntStream.range(0, reactions)
                    .filter(j -> Math.abs(row[j]) > ZERO)
                    .findFirst();
            lead.ifPresent(column -> pivots.put(column, row));
            if (cell.watched().contains(slot)) {
                continue;
            }
            if (lead.isPresent()) {
                independent.add(slot);
            } else {
                double[] weights = IntStream.range(0, initial.length)
                        .mapToDouble(other -> other == slot ? 0 : -row[reactions + other])
                        .toArray();
                laws.add(new Law(slot, weights, initial[slot] - Dense.dot(weights, initial)));
            }
        }
        free = independent.build().toArray();
    }

    /** Fills in the counts that the laws fix, and tells whether all are whole and not negative. */
    boolean complete(double[] state) {
        for (Law law : laws) {
            double count = law.count(state);
            state[law.slot] = Math.rint(count) + 0.0;
            if (state[law.slot] < 0 || Math.abs(count - state[law.slot]) > Math.sqrt(ZERO)) {
                return false;
            }
        }
        return true;
    }

    /** Tells whether a higher count of the watched slot makes room for more hidden states. */
    boolean isOpenedBy(int watched) {
        return laws.stream().anyMatch(law -> law.weights[watched] > ZERO);
    }

    /** Tells whether the free counts are possible with some watched counts, up to those in the state. */
    boolean allows(double[] state, List<Integer> watched) {
        for (Law law : laws) {
            double count = law.count(state);
            for (int slot : watched) {
                count -= Math.min(0, law.weights[slot]) * state[slot];
            }
            if (count < -Math.sqrt(ZERO)) {
                return false;
            }
        }
        return true;
    }

    /** Tells whether the slot is in a law of which it can only be a part, such as a total. */
    public boolean isBounded(int slot) {
        return ceiling(slot) < Double.POSITIVE_INFINITY;
    }

    /** Tells whether any law has the slot. */
    public boolean involves(int slot) {
        return laws.stream().anyMatch(law -> law.slot == slot || Math.abs(law.weights[slot]) > ZERO);
    }

    /** As {@link #complete}, for mean counts: what would be negative becomes 0. */
    public void completeMeans(double[] state) {
        laws.forEach(law -> state[law.slot] = Math.max(0, law.count(state)));
    }

    /** Returns the highest count that the laws allow a slot, which may be infinite. */
    public double ceiling(int slot) {
        return laws.stream()
                .filter(law -> Arrays.stream(law.weights).allMatch(weight -> weight < ZERO)
                        && (law.slot == slot || law.weights[slot] < -ZERO))
                .mapToDouble(law -> law.slot == slot ? law.constant : law.constant / -law.weights[slot])
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
