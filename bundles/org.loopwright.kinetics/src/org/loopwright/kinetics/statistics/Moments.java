package org.loopwright.kinetics.statistics;

/** The running mean and variance of each entry of a vector, by Welford's method. */
public final class Moments {
    private final double[] mean;
    private final double[] squares;
    private double count;

    /** Some samples, as their number, their means and their sums of squared deviations. */
    public record Summary(double count, double[] mean, double[] squares) {}

    public Moments(int size) {
        mean = new double[size];
        squares = new double[size];
    }

    public void add(double[] sample) {
        add(sample, 1);
    }

    public void add(double[] sample, double weight) {
        count += weight;
        for (int i = 0; i < mean.length; i++) {
            absorb(i, sample[i], 0, weight);
        }
    }

    /** Takes in other samples. */
    public void merge(Summary other) {
        count += other.count;
        for (int i = 0; i < mean.length; i++) {
            absorb(i, other.mean[i], other.squares[i], other.count);
        }
    }

    private void absorb(int i, double otherMean, double otherSquares, double added) {
        double difference = otherMean - mean[i];
        if (Double.isFinite(difference)) {
            mean[i] += difference * (added / count);
            squares[i] += otherSquares + difference * difference * added * (count - added) / count;
        } else {
            mean[i] += otherMean;
            squares[i] = Double.NaN;
        }
    }

    public Summary summary() {
        return new Summary(count, mean.clone(), squares.clone());
    }

    public double mean(int i) {
        return mean[i];
    }

    /** Returns the standard deviation of weighted samples that make up a whole population. */
    public double spread(int i) {
        return Math.sqrt(squares[i] / count);
    }

    /** Returns the sample standard deviation, which is 0 for one sample. */
    public double deviation(int i) {
        return count > 1 ? Math.sqrt(squares[i] / (count - 1)) : 0;
    }
}
