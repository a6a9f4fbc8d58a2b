package org.loopwright.inference.matrix;

import java.util.Arrays;
import java.util.List;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.algebra.Exponentials;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.statespace.Emissions;

/** The density of one sample of many cells in each class of states, worked out by loops that run on vector instructions. */
final class BatchWeights {

    /** For each class and cell, the density as a share of the highest that a reading can have. */
    double[][] weights = {};

    /** For each class, a bound on that share in any cell. */
    double[] largest = {};

    /** For each cell, the logarithm of that highest density. */
    final double[] perfect;

    /** The range of states in which some cell's sample has a weight that counts. */
    int from;

    int to;

    private final List<History> histories;
    private final double[][] readings;
    private final double[][] present;

    BatchWeights(List<History> histories) {
        this.histories = histories;
        perfect = new double[histories.size()];
        readings = new double[histories.get(0).width()][perfect.length];
        present = new double[readings.length][perfect.length];
    }

    /**
     * @param width the logarithm by which a class may fit worse than a perfect one, and still count
     * @param factors what each cell's weights are multiplied by
     */
    void weigh(Emissions emissions, int row, double width, double[] factors) {
        weights = weights.length == emissions.classes() ? weights : new double[emissions.classes()][perfect.length];
        Arrays.fill(perfect, 0);
        double[] best = new double[weights.length];
        double[] highest = new double[readings.length];
        for (int observed = 0; observed < readings.length; observed++) {
            Emissions.Normals normals = emissions.normals(observed);
            highest[observed] = normals.logScales()[Dense.indexOfMax(normals.logScales())];
            gather(observed, row, highest[observed], normals, best);
        }
        largest = Arrays.stream(best).map(Math::exp).toArray();
        from = emissions.classOf.length;
        to = 0;
        for (int c = 0; c < weights.length; c++) {
            Arrays.fill(weights[c], 0);
            if (best[c] > -width) {
                from = Math.min(from, emissions.first[c]);
                to = Math.max(to, emissions.end[c]);
                for (int observed = 0; observed < readings.length; observed++) {
                    Emissions.Normals normals = emissions.normals(observed);
                    addNormal(
                            weights[c],
                            readings[observed],
                            present[observed],
                            normals.means()[c],
                            -0.5 / Math.pow(normals.deviations()[c], 2),
                            normals.logScales()[c] - highest[observed]);
                }
                Exponentials.replace(weights[c], 0);
                multiply(weights[c], factors);
            }
        }
    }

    /** Collects one species' readings, and adds to each class the best that any of them fits it. */
    private void gather(int observed, int row, double highest, Emissions.Normals normals, double[] best) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        boolean missing = false;
        for (int cell = 0; cell < perfect.length; cell++) {
            double reading = histories.get(cell).value(row, observed);
            boolean absent = Double.isNaN(reading);
            missing |= absent;
            present[observed][cell] = absent ? 0 : 1;
            readings[observed][cell] = absent ? 0 : reading;
            perfect[cell] += present[observed][cell] * highest;
            low = reading < low ? reading : low;
            high = reading > high ? reading : high;
        }
        for (int c = 0; c < best.length && !missing; c++) {
            double mean = normals.means()[c];
            best[c] -= 0.5 * Math.pow(Math.max(0, Math.max(low - mean, mean - high)) / normals.deviations()[c], 2);
        }
    }

    private static void addNormal(
            double[] logs, double[] readings, double[] present, double mean, double factor, double logScale) {
        for (int cell = 0; cell < logs.length; cell++) {
            double distance = readings[cell] - mean;
            logs[cell] += present[cell] * (logScale + factor * distance * distance);
        }
    }

    private static void multiply(double[] values, double[] factors) {
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] *= factors[cell];
        }
    }
}
