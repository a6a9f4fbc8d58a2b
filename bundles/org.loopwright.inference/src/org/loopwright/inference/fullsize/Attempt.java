package org.loopwright.inference.fullsize;

import java.util.List;
import org.loopwright.base.Monitor;
import org.loopwright.inference.start.StartingPoint;
import org.loopwright.inference.statespace.Box;
import org.loopwright.inference.statespace.Generator;
import org.loopwright.inference.statespace.StateSpace;

/**
 * One try at a history on a box of states.
 *
 * @param searches how often it has begun again for the sake of an observation that was hardly or not at all allowed
 */
public record Attempt(StartingPoint start, Box box, int searches, Monitor monitor) {
    public static final double TOLERATED_LOSS = 1e-7;

    public StateSpace space() {
        return start.chain.space(box);
    }

    public Attempt on(Box other) {
        return new Attempt(start, other, searches, monitor);
    }

    Attempt searching(double[] escaped) {
        return new Attempt(start, box.grown(escaped), searches + 1, monitor);
    }

    public Generator generator(StateSpace space, double time, List<Double> watched) {
        return space.generator(start.chain.levels(start.signals, time), watched);
    }
}
