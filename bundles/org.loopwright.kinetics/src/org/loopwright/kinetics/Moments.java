package org.loopwright.kinetics;

/** The running mean and variance of each entry of a vector, by Welford's method. */
public final class Moments {
    private final double[] mean;
    private final double[] squares;
    private double count;

    public Moments(int size) {
        mean = new double[size];
        squares = new double[size];
    }

    public void add(double[] sample) {
        count++;
        for (int i = 0; i < mean.length; i++) {
            absorb(i, sample[i], 0, 1);
        }
    }

    /** Takes in the samples that {@link #packed} summarised. */
    public void merge(double[] packed) {
        double added = packed[0];
        count += added;
        for (int i = 0; i < mean.length; i++) {
            absorb(i, packed[1 + i], packed[1 + mean.length + i], added);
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

    /** Returns the count, the means and the sums of squares as one array. */
    public double[] packed() {
        double[] packed = new double[1 + 2 * mean.length];
        packed[0] = count;
        System.arraycopy(mean, 0, packed, 1, mean.length);
        System.arraycopy(squares, 0, packed, 1 + mean.length, mean.length);
        return packed;
    }

    public double mean(int i) {
        return mean[i];
    }

    /** Returns the sample standard deviation, which is 0 for one sample. */
    public double deviation(int i) {
        return count > 1 ? Math.sqrt(squares[i] / (count - 1)) : 0;
    }
}
