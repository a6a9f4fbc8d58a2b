package org.loopwright.synthesis.stepping;

import java.util.List;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Recorder;

/**
 * Sums up one exact run, step by step. Within a step a species is stood for by the two levels that have its first three
 * moments over time (Gauss quadrature), so that a steep response still sees how it fluctuated.
 */
final class CourseRecorder implements Recorder {
    private static final double NEGLIGIBLE = 1e-6;

    private final Expression[] species;
    private final double[] now;

    /** For each species and step, the integrals of the count, its square and its cube. */
    private final double[][] integrals;

    private final double length;
    private double time;
    private int step;
    private long changes;

    CourseRecorder(List<Expression> species, int steps, double until) {
        this.species = species.toArray(Expression[]::new);
        now = new double[species.size()];
        integrals = new double[species.size()][3 * (steps + 1)];
        length = until / steps;
    }

    @Override
    public void record(int index, double[] state) {
        advance(state);
        step = index;
    }

    @Override
    public void changed(double[] state) {
        changes++;
        advance(state);
    }

    private void advance(double[] state) {
        double elapsed = state[ReactionNetwork.TIME] - time;
        time = state[ReactionNetwork.TIME];
        for (int i = 0; i < now.length; i++) {
            double count = now[i];
            double[] sums = integrals[i];
            sums[3 * step] += elapsed * count;
            sums[3 * step + 1] += elapsed * count * count;
            sums[3 * step + 2] += elapsed * count * count * count;
            double next = species[i].evaluate(state);
            now[i] = next > 0 ? next : 0;
        }
    }

    long changes() {
        return changes;
    }

    /** Returns a species' packed course in steps that each join the given number of recorded ones. */
    int[] course(int index, int joined) {
        int[] course = new int[(integrals[index].length / 3 - 1) / joined];
        // What rounding takes from one step's share goes to the next, so that brief spikes still add up.
        double owed = 0;
        for (int at = 0; at < course.length; at++) {
            double mean = moment(index, at, joined, 0);
            double variance = moment(index, at, joined, 1) - mean * mean;
            if (variance <= NEGLIGIBLE * mean * mean) {
                course[at] = Levels.pack(level(mean), level(mean), 0);
                continue;
            }
            double skew = (moment(index, at, joined, 2) - mean * (3 * variance + mean * mean)) / variance;
            double gap = Math.sqrt(skew * skew + 4 * variance);
            double low = mean + (skew - gap) / 2;
            int high = level(low + gap);
            owed += (mean - low) / gap * Levels.SHARES;
            int share = (int) Math.max(0, Math.round(owed));
            owed -= Math.min(share, Levels.SHARES);
            course[at] = share >= Levels.SHARES
                    ? Levels.pack(high, high, 0)
                    : Levels.pack(low < NEGLIGIBLE * gap ? 0 : level(low), high, share);
        }
        return course;
    }

    private static int level(double count) {
        return Levels.of((float) Math.min(count, Float.MAX_VALUE / 2));
    }

    private double moment(int index, int at, int joined, int order) {
        double sum = 0;
        for (int part = at * joined; part < (at + 1) * joined; part++) {
            sum += integrals[index][3 * part + order];
        }
        return sum / (joined * length);
    }
}
