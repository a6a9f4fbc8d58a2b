package org.loopwright.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The best of three turns of a baseline and of Loopwright. They alternate, since whatever else runs on the hardware only ever adds
 * time, and comes in spells.
 */
record Contest<T>(T theirs, T ours) {
    private static final int TURNS = 3;

    /** One measurement. */
    interface Turn<T> {
        T take() throws IOException, InterruptedException;
    }

    static Contest<Usage> ofProcesses(Turn<Usage> theirs, Turn<Usage> ours) throws IOException, InterruptedException {
        return of(theirs, ours, Comparator.comparingDouble(Usage::seconds));
    }

    static Contest<Double> ofTimes(Turn<Double> theirs, Turn<Double> ours) throws IOException, InterruptedException {
        return of(theirs, ours, Double::compare);
    }

    private static <T> Contest<T> of(Turn<T> theirs, Turn<T> ours, Comparator<T> order)
            throws IOException, InterruptedException {
        List<T> first = new ArrayList<>();
        List<T> second = new ArrayList<>();
        for (int turn = 0; turn < TURNS; turn++) {
            first.add(theirs.take());
            second.add(ours.take());
        }
        first.sort(order);
        second.sort(order);
        return new Contest<>(first.get(0), second.get(0));
    }
}
