package org.loopwright.inference;

import java.util.List;
import java.util.function.Supplier;
import org.loopwright.base.Workers;
import org.loopwright.inference.Comparison.Terms;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.particle.ParticleBelief;
import org.loopwright.inference.particle.ParticleModel;
import org.loopwright.inference.statespace.HiddenChain;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Timetable;

/**
 * Works out the log-likelihood ratio of histories. Several threads may share one, and a history's result depends on
 * neither the threads nor the histories that came before it.
 */
public final class Detector {
    /** A reduced solver is used if preparing it costs less than this many full-size solutions of an ensemble. */
    private static final double ENSEMBLE = 100;
    /** For one history it must cost well under one, since it may not vouch for its result. */
    private static final double SINGLE = 0.5;

    private final Terms terms;
    private final Solvers solvers;

    /** Gives the solver with which each hypothesis begins. */
    private interface Solvers {
        Supplier<Belief> of(int hypothesis, History history, long seed, Workers workers);
    }

    private Detector(Terms terms, Solvers solvers) {
        this.terms = terms;
        this.solvers = solvers;
    }

    /** Returns the exact detector, which picks its solver for one history or for many. */
    public static Detector exact(DetectionProblem problem, boolean many, Workers workers) {
        return exact(problem, many ? ENSEMBLE : SINGLE, workers);
    }

    /** Returns the exact detector that always uses the full-size reference solver. */
    public static Detector plain(DetectionProblem problem, Workers workers) {
        return exact(problem, SolverCascade.PLAIN_ONLY, workers);
    }

    static Detector exact(DetectionProblem given, double histories, Workers workers) {
        var problem = new DetectionProblem(
                Timetable.asInputs(given.nullModel(), given.horizon()),
                Timetable.asInputs(given.alternative(), given.horizon()),
                given.observed(),
                given.measurement(),
                given.tracked(),
                given.horizon());
        List<ReactionNetwork> models =
                problem.models().stream().map(problem::relevantPart).toList();
        boolean shared = HiddenChain.differOnlyInSignals(models.get(0), models.get(1));
        var first = new SolverCascade(
                new HiddenChain(problem, shared ? models : models.subList(0, 1), workers.monitor()),
                histories,
                workers);
        SolverCascade second = shared
                ? first
                : new SolverCascade(
                        new HiddenChain(problem, models.subList(1, 2), workers.monitor()), histories, workers);
        return new Detector(
                new Terms(problem),
                (hypothesis, history, seed, own) ->
                        (hypothesis == 0 ? first : second).start(models.get(hypothesis), history, own.monitor()));
    }

    /** Returns a detector that follows the given number of particles under each hypothesis. */
    public static Detector particles(DetectionProblem problem, int count) {
        List<ParticleModel> models = problem.models().stream()
                .map(model -> new ParticleModel(problem, model))
                .toList();
        return new Detector(
                new Terms(problem),
                (hypothesis, history, seed, workers) ->
                        () -> new ParticleBelief(models.get(hypothesis), count, seed, workers));
    }

    /** Returns this detector with J0 and J1 left as NaN, so that its solvers need vouch only for L. */
    public Detector withoutMeans() {
        return new Detector(new Terms(terms.problem(), terms.parting(), false), solvers);
    }

    /**
     * @param times rising output times, up to the question's horizon
     * @param seed the particle filter's seed
     */
    public Ratio filter(History history, double[] times, Thresholds thresholds, long seed, Workers workers) {
        return Comparison.run(
                terms,
                history,
                times,
                thresholds,
                List.of(solvers.of(0, history, seed, workers), solvers.of(1, history, seed, workers)));
    }
}
