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
import org.loopwright.inference.DetectionProblem;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Term;

/** Splits the hidden species into free ones, and ones that conservation laws fix given the free and watched ones. */
final class Conservation {
    private static final double ZERO = 1e-9;

    /** The slots that, with the watched ones, determine the state. */
    final int[] free;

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
    Conservation(ReactionNetwork model, DetectionProblem problem) {
        double[] initial = model.initialCounts();
        List<Integer> slots = Stream.concat(
                        problem.observed().stream(),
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
            if (problem.watched().contains(slot)) {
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
}
