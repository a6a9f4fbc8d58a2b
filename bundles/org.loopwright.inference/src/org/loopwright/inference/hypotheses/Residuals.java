package org.loopwright.inference.hypotheses;

import org.loopwright.inference.observation.History;

/**
 * Sums of how far observations fell from what the filter expected just before them. If the model is right, each of the
 * three scores has the mean 0 whatever came before, so its sum over any number of cells is about normal.
 *
 * <p>For samples, with z the reading less its predicted mean in predicted deviations, the scores are z, z^2 - 1, and z
 * times the z before it. For watched counts, with w the number of changes that were expected in the wait for one (the
 * time-rescaling theorem; Brown and others, 2002), they are 1 - w, w^2 / 2 - w, and nothing.
 *
 * @param count the readings or changes
 * @param worst how unlikely the strangest of them was, as a logarithm, and {@code worstAt} its place
 */
public record Residuals(long count, Score level, Score scatter, Score memory, double worst, String worstAt) {
    public static final Residuals NONE = new Residuals(0, Score.NONE, Score.NONE, Score.NONE, 0, "");

    /** The sum of a score, and of its square. */
    public record Score(double sum, double squares) {
        static final Score NONE = new Score(0, 0);

        Score plus(Score other) {
            return new Score(sum + other.sum, squares + other.squares);
        }
    }

    public Residuals plus(Residuals other) {
        return new Residuals(
                count + other.count,
                level.plus(other.level),
                scatter.plus(other.scatter),
                memory.plus(other.memory),
                Math.max(worst, other.worst),
                other.worst > worst ? other.worstAt : worstAt);
    }

    /** Adds up the scores of one history under one hypothesis. */
    static final class Tally {
        private final History history;
        private final double[] means;
        private final double[] variances;
        private final double[] before;
        private final double[] sums = new double[3];
        private final double[] squares = new double[3];
        private long count;
        private double worst;
        private int worstRow = -1;

        Tally(History history) {
            this.history = history;
            means = new double[history.width()];
            variances = means.clone();
            before = means.clone();
        }

        /** Takes a sample into the likelihood, and scores it. */
        void sample(MixtureLikelihood likelihood, int row, double resolution) {
            likelihood.predict(means, variances);
            double surprise = likelihood.logLikelihood();
            likelihood.observe();
            surprise -= likelihood.logLikelihood();
            double scale = 1;
            double distance = 0;
            for (int i = 0; i < means.length; i++) {
                double deviation = Math.sqrt(variances[i]);
                double z = (history.value(row, i) - means[i]) / deviation;
                if (Double.isFinite(z)) {
                    add(z, z * z - 1, z * before[i]);
                    count++;
                    before[i] = z;
                    scale *= resolution > 0 ? Math.max(1, deviation / resolution) : deviation;
                    distance = Math.max(distance, Math.abs(z));
                }
            }
            if (distance > 2) {
                note(surprise - Math.log(scale), row);
            }
        }

        /** Scores a wait in which so many changes were expected, and which a change ended or did not. */
        void waited(double expected, boolean changed, int row) {
            add((changed ? 1 : 0) - expected, expected * expected / 2 - expected, 0);
            count += changed ? 1 : 0;
            note(expected, row);
        }

        private void add(double level, double scatter, double memory) {
            sums[0] += level;
            sums[1] += scatter;
            sums[2] += memory;
            squares[0] += level * level;
            squares[1] += scatter * scatter;
            squares[2] += memory * memory;
        }

        private void note(double surprise, int row) {
            worstRow = surprise > worst ? row : worstRow;
            worst = Math.max(worst, surprise);
        }

        Residuals total() {
            return new Residuals(
                    count,
                    new Score(sums[0], squares[0]),
                    new Score(sums[1], squares[1]),
                    new Score(sums[2], squares[2]),
                    worst,
                    worstRow < 0 ? "" : history.place(worstRow));
        }
    }
}
