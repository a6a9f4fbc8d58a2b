package org.loopwright.synthesis;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.loopwright.synthesis.stepping.GeneNetwork;
import org.loopwright.synthesis.stepping.SteppingSimulator;

/** Circuits of one shape, each of which is a point. The coordinates that are tuned run from 0 to 1. */
public interface CircuitFamily {

    /** Returns the indices of the coordinates that are tuned. */
    int[] tuned();

    /** Returns the circuit at a point, unless the point breaks a limit. */
    Optional<GeneNetwork> circuit(double[] point, SteppingSimulator simulator);

    /** Returns a nearby point that makes the most of a budget without passing it, or comes as close as it can. */
    double[] onBudget(double[] point, double budget, ToDoubleFunction<double[]> cost);

    /** Returns what is added to the score, given the logarithm of the cost over the budget. */
    double penalty(double[] point, double overspending);

    /** Returns what is added to the score when shapes are compared. */
    double complexity();
}
