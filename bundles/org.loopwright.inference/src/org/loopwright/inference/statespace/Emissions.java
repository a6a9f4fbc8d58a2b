package org.loopwright.inference.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.observation.Measurement;

/** The distribution of a sample in each hidden state. States that are read alike form one class, which is worked out once. */
public final class Emissions {
    /** Each state's class; and each class's first state, and the one after its last. */
    public final int[] classOf;

    public final int[] first;
    public final int[] end;

    /** For each observed species and state: the mean reading, and the mean of its square, both about {@link #centre}. */
    public final double[][] moments;

    private final StateSpace space;
    private final Measurement measurement;
    private final double[][] means;
    private final double[][] deviations;
    private final double[][] logScales;
    private final double[] centre;
    private final DoubleSummaryStatistics[] ranges;
    private final boolean hasLowerFace;

    Emissions(StateSpace space, double[] state) {
        this.space = space;
        CellModel cell = space.chain.cell;
        measurement = cell.measurement().orElseThrow();
        int width = cell.observed().size();
        Map<List<Double>, Integer> classes = new LinkedHashMap<>();
        classOf = new int[space.size()];
        for (int i = 0; i < classOf.length; i++) {
            // A point whose counts do not go together never has any probability.
            classOf[i] = space.fill(i, state)
                    ? classes.computeIfAbsent(reading(cell.countsIn(state), state), key -> classes.size())
                    : 0;
        }
        IntFunction<double[]> part = index ->
                classes.keySet().stream().mapToDouble(key -> key.get(index)).toArray();
        means = IntStream.range(0, width).mapToObj(i -> part.apply(2 * i)).toArray(double[][]::new);
        deviations =
                IntStream.range(0, width).mapToObj(i -> part.apply(2 * i + 1)).toArray(double[][]::new);
        logScales = Stream.of(deviations)
                .map(row -> Arrays.stream(row)
                        .map(spread -> Measurement.logNormal(0, spread))
                        .toArray())
                .toArray(double[][]::new);
        first = new int[classes.size()];
        end = new int[classes.size()];
        for (int i = 0; i < classOf.length; i++) {
            first[classOf[classOf.length - 1 - i]] = classOf.length - 1 - i;
            end[classOf[i]] = i + 1;
        }
        ranges = Stream.of(means)
                .map(row -> Arrays.stream(row).summaryStatistics())
                .toArray(DoubleSummaryStatistics[]::new);
        hasLowerFace = space.rim.stream().anyMatch(edge -> edge.face() % 2 == 0);
        centre = Stream.of(means).mapToDouble(row -> row[0]).toArray();
        moments = new double[2 * width][classOf.length];
        for (int i = 0; i < width; i++) {
            for (int hidden = 0; hidden < classOf.length; hidden++) {
                double mean = means[i][classOf[hidden]] - centre[i];
                moments[2 * i][hidden] = mean;
                moments[2 * i + 1][hidden] = mean * mean + Math.pow(deviations[i][classOf[hidden]], 2);
            }
        }
    }

    private List<Double> reading(double[] counts, double[] state) {
        List<Double> key = new ArrayList<>();
        for (double count : counts) {
            double mean = measurement.mean(count);
            key.add(mean);
            key.add(measurement.deviation(mean, state));
        }
        return key;
    }

    public int classes() {
        return first.length;
    }

    /** Writes the sample's log-density in each class, and returns the highest. A reading of NaN is skipped. */
    public double logDensities(double[] readings, double[] logs) {
        Arrays.fill(logs, 0);
        for (int i = 0; i < readings.length; i++) {
            if (Double.isNaN(readings[i])) {
                continue;
            }
            if (measurement.scatter() == Measurement.Scatter.GAUSSIAN) {
                addNormal(readings[i], means[i], deviations[i], logScales[i], logs);
            } else {
                for (int c = 0; c < logs.length; c++) {
                    logs[c] += measurement.logDensity(readings[i], means[i][c], deviations[i][c]);
                }
            }
        }
        double peak = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            peak = log > peak ? log : peak;
        }
        return peak;
    }

    private static void addNormal(double reading, double[] mean, double[] deviation, double[] logScale, double[] logs) {
        for (int c = 0; c < logs.length; c++) {
            double distance = (reading - mean[c]) / deviation[c];
            logs[c] += logScale[c] - 0.5 * distance * distance;
        }
    }

    /**
     * Returns, for each face of the box, the highest log-density that the sample could have beyond it: that on the face,
     * unless the sample fits the face best, and so may fit what lies beyond it perfectly.
     */
    public double[] beyondFaces(double[] readings, double[] logs, double peak) {
        double[] highest = new double[space.faces()];
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
        space.rim.forEach(edge -> highest[edge.face()] = Math.max(highest[edge.face()], logs[classOf[edge.state()]]));
        double perfect = 0;
        for (int i = 0; i < readings.length && measurement.scatter() == Measurement.Scatter.GAUSSIAN; i++) {
            perfect += Double.isNaN(readings[i])
                    ? 0
                    : Arrays.stream(logScales[i]).max().orElseThrow();
        }
        for (Generator.Leak edge : space.rim) {
            highest[edge.face()] =
                    highest[edge.face()] >= peak && outreaches(readings, edge.face()) ? perfect : highest[edge.face()];
        }
        return highest;
    }

    /** Tells whether a reading lies outside the range of the means, on a side that the face could open up. */
    private boolean outreaches(double[] readings, int face) {
        Conservation laws = space.chain.conservation;
        for (int i = 0; i < readings.length; i++) {
            BitSet slots = space.chain.cell.observed().get(i).count().slots();
            boolean bears = slots.get(face / 2)
                    || slots.stream().anyMatch(slot -> laws.involves(slot) && !laws.isBounded(slot));
            if (bears && (face % 2 == 1 ? readings[i] > ranges[i].getMax() : readings[i] < ranges[i].getMin())) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether a reading lies outside the range of the means, on a side where the box has a face. */
    public boolean isOutside(double[] readings) {
        for (int i = 0; i < readings.length; i++) {
            if (readings[i] > ranges[i].getMax() || hasLowerFace && readings[i] < ranges[i].getMin()) {
                return true;
            }
        }
        return false;
    }

    /** Writes the mean and variance of each reading, given the expected value of each of the {@link #moments}. */
    public void predict(IntToDoubleFunction expected, double[] mean, double[] variance) {
        for (int i = 0; i < mean.length; i++) {
            double off = expected.applyAsDouble(2 * i);
            mean[i] = centre[i] + off;
            variance[i] = Math.max(0, expected.applyAsDouble(2 * i + 1) - off * off);
        }
    }

    /** The normal distribution of one species' reading in each class. */
    public record Normals(double[] means, double[] deviations, double[] logScales) {}

    public Normals normals(int observed) {
        return new Normals(means[observed], deviations[observed], logScales[observed]);
    }

    /** As {@link #predict(IntToDoubleFunction, double[], double[])} for many cells: the means, and then the variances, of each species in turn. */
    public double[][] predict(IntFunction<double[]> expected) {
        double[][] forecasts =
                IntStream.range(0, moments.length).mapToObj(expected).toArray(double[][]::new);
        for (int i = 0; i < centre.length; i++) {
            double[] mean = forecasts[2 * i];
            double[] variance = forecasts[2 * i + 1];
            for (int cell = 0; cell < mean.length; cell++) {
                variance[cell] = Math.max(0, variance[cell] - mean[cell] * mean[cell]);
                mean[cell] += centre[i];
            }
        }
        return forecasts;
    }
}
