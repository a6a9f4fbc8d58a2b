package org.loopwright.inference.hypotheses;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.inference.Quality;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.algebra.Logs;
import org.loopwright.inference.hypotheses.Ratio.Verdict;

/**
 * What each hypothesis makes of one history. The arrays have a row for each hypothesis, with an entry for each output time.
 *
 * @param standardErrors the sampling error of each log-likelihood; 0 but for the particle filter
 * @param means the expected value of what is tracked: J0, J1 and so on
 * @param verdict the outcome of the sequential test between two hypotheses
 * @param quality how far the difference of any two log-likelihoods can be trusted
 * @param residuals how well each hypothesis predicted the history; empty unless asked for
 */
public record Likelihoods(
        double[][] logs,
        double[][] standardErrors,
        double[][] means,
        Verdict verdict,
        Quality quality,
        List<Residuals> residuals) {
    /** A lead of less than this, as a logarithm, is rounding. */
    private static final double TIED = 1e-9;

    /** The particle filter's error is a standard error, and decides nothing; that of an exact one is at most this. */
    private static final double MOST_DOUBT = 1e-5;

    public int times() {
        return logs[0].length;
    }

    public double[] logsAt(int time) {
        double[] at = new double[logs.length];
        Arrays.setAll(at, h -> logs[h][time]);
        return at;
    }

    public double[] posteriors(int time, double[] priors) {
        return Logs.shares(weighted(time, priors));
    }

    private double[] weighted(int time, double[] priors) {
        double[] weighted = logsAt(time);
        Arrays.setAll(weighted, h -> weighted[h] + Math.log(priors[h]));
        return weighted;
    }

    /** Returns the hypotheses that are likeliest: one, unless others are as likely to within the solver's error. */
    public int[] likeliest(int time, double[] priors) {
        double[] weighted = weighted(time, priors);
        double least =
                weighted[Dense.indexOfMax(weighted)] - TIED - (quality.error() < MOST_DOUBT ? quality.error() : 0);
        return IntStream.range(0, weighted.length)
                .filter(h -> weighted[h] >= least)
                .toArray();
    }

    /** Returns the ratio of the second hypothesis to the first. */
    public Ratio ratio() {
        return new Ratio(
                IntStream.range(0, times())
                        .mapToDouble(t -> logs[1][t] - logs[0][t])
                        .toArray(),
                IntStream.range(0, times())
                        .mapToDouble(t -> Math.hypot(standardErrors[0][t], standardErrors[1][t]))
                        .toArray(),
                means[0],
                means[1],
                verdict,
                quality.solver(),
                quality.error(),
                quality.lost());
    }
}
