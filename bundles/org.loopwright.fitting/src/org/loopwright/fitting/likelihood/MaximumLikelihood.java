package org.loopwright.fitting.likelihood;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.loopwright.base.Workers;
import org.loopwright.fitting.Unknown;

/** Finds the values that make some cells likeliest, and then those for subsets of the cells. */
public final class MaximumLikelihood {
    private static final int MOST_STEPS = 200;

    /** Steps that every start gets; only the best of them then goes on. */
    private static final int FIRST_ROUND = 15;

    /** What may be left to gain: at the optimum, and at that of a subset, whose values serve only to call cells. */
    private static final double TOLERANCE = 1e-3;

    private static final double SUBSET_TOLERANCE = 0.05;

    private final Coordinates coordinates;
    private final Surface surface;
    private final Workers workers;
    private final int[] all;
    private final Ascent best;
    private final Uncertainty uncertainty;

    /** @param starts the user's own values first, and then any others */
    public MaximumLikelihood(CellLikelihoods cells, List<Unknown> unknowns, List<double[]> starts, Workers workers) {
        this.workers = workers;
        coordinates = new Coordinates(unknowns, starts.get(0));
        surface = new Surface(cells, coordinates, workers);
        all = IntStream.range(0, unknowns.size()).toArray();
        List<Ascent> ascents = new ArrayList<>();
        for (double[] start : starts) {
            if (starts.size() > 1) {
                workers.monitor().progress("Trying the starts", (double) ascents.size() / starts.size());
            }
            ascents.add(new Ascent(surface, coordinates.point(start), all, Optional.empty())
                    .climb(starts.size() > 1 ? FIRST_ROUND : 0, TOLERANCE, promised -> {}));
        }
        workers.monitor().progress("Estimating", 0);
        double[] furthest = {Double.MIN_NORMAL, 0};
        best = Collections.max(
                        ascents,
                        Comparator.comparingDouble(ascent -> ascent.point().total()))
                .climb(MOST_STEPS, TOLERANCE, promised -> {
                    // What is left to gain falls by about one factor with each step.
                    double left = Math.log(Math.max(1, promised / TOLERANCE));
                    furthest[0] = Math.max(furthest[0], left);
                    furthest[1] = Math.max(furthest[1], Math.max(0.01, 1 - left / furthest[0]));
                    workers.monitor().progress("Estimating", furthest[1]);
                });
        workers.monitor().progress("Finding the intervals", 0);
        uncertainty = new Uncertainty(surface, best);
    }

    /** @param profiled whether the intervals come from profile likelihoods rather than from the curvature */
    public Estimate estimate(boolean profiled) {
        double[][] ends = new double[2][all.length];
        for (int i : all) {
            if (profiled) {
                workers.monitor().progress("Profiling", (double) i / all.length);
            }
            for (int side = 0; side < 2; side++) {
                ends[side][i] = profiled ? uncertainty.profiledEnd(i, 2 * side - 1) : uncertainty.end(i, 2 * side - 1);
            }
        }
        Surface.Point top = best.polished();
        return new Estimate(
                coordinates.values(top.place()),
                top.total(),
                ends[0],
                ends[1],
                uncertainty.atBound(),
                uncertainty.confounded(),
                best.promised());
    }

    /** Returns the likeliest values for some of the cells, which make up the given share of them all. */
    public double[] refit(CellLikelihoods some, double share) {
        return coordinates.values(new Ascent(
                        new Surface(some, coordinates, workers),
                        best.point().place(),
                        all,
                        uncertainty.curvature().map(whole -> whole.scalarMultiply(share)))
                .climb(MOST_STEPS, SUBSET_TOLERANCE, promised -> {})
                .point()
                .place());
    }
}
