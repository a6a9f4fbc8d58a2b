package org.loopwright.experiment.fit;

import java.util.Arrays;
import org.loopwright.model.meaning.Values;

/**
 * One time course for a circuit to follow.
 *
 * @param values the parameter values at this point of the sweeps
 * @param input the place of the input among those of the experiment
 * @param level the first sweep's value, or NaN
 */
record FitCase(String label, Values values, int input, double level, double[] times, double[] target) {
    double peak() {
        return Arrays.stream(target).max().orElse(0);
    }
}
