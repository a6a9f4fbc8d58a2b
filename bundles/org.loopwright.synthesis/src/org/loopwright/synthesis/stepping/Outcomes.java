package org.loopwright.synthesis.stepping;

import java.util.stream.IntStream;
import org.loopwright.kinetics.statistics.Moments;

/**
 * How the runs of a circuit ended. Run r of input i is at r x inputs + i.
 *
 * @param outputs the count of the output at the end time
 * @param made the molecules that each gene made
 */
public record Outcomes(int inputs, int[] outputs, float[][] made) {

    /** Returns the mean number of molecules that one gene made under one input. */
    public double made(int gene, int input) {
        double sum = 0;
        for (int column = input; column < outputs.length; column += inputs) {
            sum += made[gene][column];
        }
        return sum * inputs / outputs.length;
    }

    /** Returns the mean number of molecules that all genes made under one input. */
    public double cost(int input) {
        double sum = 0;
        for (int gene = 0; gene < made.length; gene++) {
            sum += made(gene, input);
        }
        return sum;
    }

    /** Returns the cost under the input that costs most. */
    public double cost() {
        return IntStream.range(0, inputs).mapToDouble(this::cost).max().orElseThrow();
    }

    /** Returns the standard deviation of the molecules made in a run of one input. */
    public double costDeviation(int input) {
        var moments = new Moments(1);
        for (int column = input; column < outputs.length; column += inputs) {
            double sum = 0;
            for (float[] gene : made) {
                sum += gene[column];
            }
            moments.add(new double[] {sum});
        }
        return moments.deviation(0);
    }

    /** Returns the outputs under one input. */
    public IntStream outputs(int input) {
        return IntStream.range(0, outputs.length / inputs).map(run -> outputs[run * inputs + input]);
    }
}
