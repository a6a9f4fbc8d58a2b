package org.loopwright.inference.hypotheses;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import org.loopwright.inference.Filter;
import org.loopwright.inference.Workload;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.inference.exact.ExactFilter;
import org.loopwright.inference.gaussian.GaussianFilter;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.particle.ParticleFilter;

/**
 * Works out the likelihoods of histories under all the hypotheses of a problem. Several threads may share one, and a
 * history's result depends on neither the threads nor the histories that came before it.
 */
public final class Detector {
    private final DetectionProblem problem;
    private final List<? extends Filter> filters;
    private final double[][] partings;
    private final Set<Extra> extras;

    /** What can be asked for beside the likelihoods. */
    enum Extra {
        MEANS,
        RESIDUALS
    }

    /** @param filters one for each of {@link DetectionProblem#allModels} */
    public Detector(DetectionProblem problem, List<? extends Filter> filters) {
        this(
                problem,
                filters,
                IntStream.range(0, problem.hypotheses().size())
                        .mapToObj(h -> problem.hypotheses().stream()
                                .limit(h)
                                .mapToDouble(problem.hypotheses().get(h)::parting)
                                .toArray())
                        .toArray(double[][]::new),
                Set.of(Extra.MEANS));
    }

    private Detector(DetectionProblem problem, List<? extends Filter> filters, double[][] partings, Set<Extra> extras) {
        this.problem = problem;
        this.filters = filters;
        this.partings = partings;
        this.extras = extras;
    }

    /** Returns the exact detector, which picks its solver for one history or for many. */
    public static Detector exact(DetectionProblem problem, boolean many, Workers workers) {
        return exact(problem, many ? Workload.ENSEMBLE : Workload.SINGLE, workers);
    }

    public static Detector exact(DetectionProblem problem, Workload workload, Workers workers) {
        return new Detector(problem, ExactFilter.of(problem.allModels(), workload, workers));
    }

    /** Returns the exact detector that always uses the full-size reference solver. */
    public static Detector plain(DetectionProblem problem, Workers workers) {
        return exact(problem, Workload.REFERENCE, workers);
    }

    /** Returns a detector that follows the given number of particles under each model. */
    public static Detector particles(DetectionProblem problem, int count) {
        return new Detector(
                problem,
                problem.allModels().stream()
                        .map(model -> new ParticleFilter(model, count))
                        .toList());
    }

    public static Detector gaussian(DetectionProblem problem) {
        return new Detector(
                problem,
                problem.allModels().stream()
                        .map(model -> new GaussianFilter(model, true))
                        .toList());
    }

    /** Returns this detector with J0 and J1 left as NaN, so that its solvers need be accurate only in the likelihoods. */
    public Detector withoutMeans() {
        return new Detector(
                problem,
                filters,
                partings,
                extras.stream().filter(extra -> extra != Extra.MEANS).collect(Collectors.toSet()));
    }

    /** Returns this detector with {@link Residuals} in its results. */
    public Detector withResiduals() {
        return new Detector(
                problem,
                filters,
                partings,
                Stream.concat(extras.stream(), Stream.of(Extra.RESIDUALS)).collect(Collectors.toSet()));
    }

    public DetectionProblem problem() {
        return problem;
    }

    boolean wants(Extra extra) {
        return extras.contains(extra);
    }

    double parting(int hypothesis, int earlier) {
        return partings[hypothesis][earlier];
    }

    double nextInputChange(double time) {
        return filters.stream()
                .mapToDouble(filter -> filter.model().network().nextInputChange(time))
                .min()
                .orElseThrow();
    }

    /**
     * @param times rising output times, up to the problem's horizon
     * @param thresholds those of a sequential test between two hypotheses
     * @param seed the particle filter's seed
     */
    public Likelihoods likelihoods(History history, double[] times, Thresholds thresholds, long seed, Workers workers) {
        var hypotheses = new MixtureLikelihood[problem.hypotheses().size()];
        int first = 0;
        for (int h = 0; h < hypotheses.length; h++) {
            double[] weights = problem.hypotheses().get(h).weights();
            hypotheses[h] = new MixtureLikelihood(
                    filters.subList(first, first + weights.length), weights, history, seed, workers);
            first += weights.length;
        }
        return new Comparison(this, history, thresholds, hypotheses).run(times);
    }

    /** As {@link #likelihoods}, for the ratio of two hypotheses. */
    public Ratio filter(History history, double[] times, Thresholds thresholds, long seed, Workers workers) {
        return likelihoods(history, times, thresholds, seed, workers).ratio();
    }

    /** Returns this detector, with what is quicker to do for many histories at once already done for these. */
    public Detector preparedFor(List<History> histories, Monitor monitor) {
        return new Detector(
                problem,
                filters.stream()
                        .map(filter -> filter.preparedFor(histories, !extras.isEmpty(), monitor))
                        .toList(),
                partings,
                extras);
    }
}
