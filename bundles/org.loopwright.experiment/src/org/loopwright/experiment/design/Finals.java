package org.loopwright.experiment.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.synthesis.Candidate;
import org.loopwright.synthesis.CircuitFamily;
import org.loopwright.synthesis.ErrorRates;
import org.loopwright.synthesis.Tuner;
import org.loopwright.synthesis.Tuner.Stage;
import org.loopwright.synthesis.stepping.GeneNetwork;
import org.loopwright.synthesis.stepping.Outcomes;
import org.loopwright.synthesis.stepping.Sample;
import org.loopwright.synthesis.stepping.SteppingSimulator;

/**
 * Polishes the best that the parts of a search found, and ranks them by exact simulation. The winner is then scored on
 * runs that had no part in choosing it.
 */
final class Finals<F extends CircuitFamily> {
    /** The circuits in the gallery, beside the reference motifs. */
    private static final int GALLERY = 3;

    private static final int MOST_RUNS = 4000;
    private static final int FEWEST_RUNS = 400;

    /** Reaction events that the winner's runs may take, unless the design says how many runs it wants. */
    private static final double EVENTS = 6e8;

    /** The mean cost must lie this many standard errors below the budget, and is aimed at a little lower still. */
    private static final double SURE = 3;

    private static final double AIMED = 5;
    private static final int ATTEMPTS = 6;

    private final CircuitSearch<F> search;
    private final DesignProblem problem;
    private final Workers workers;
    private final int runs;

    /** The lowest cost of a circuit that failed to keep to the budget. */
    private double cheapest = Double.POSITIVE_INFINITY;

    /**
     * A circuit and its exact runs.
     *
     * @param aim what it costs by the fast simulation
     */
    record Scored<F extends CircuitFamily>(
            Candidate<F> candidate,
            String name,
            Optional<String> reference,
            FoundStudy study,
            Outcomes outcomes,
            ErrorRates rates,
            double aim) {
        int runs() {
            return outcomes.outputs().length / outcomes.inputs();
        }
    }

    Finals(CircuitSearch<F> search) {
        this.search = search;
        problem = search.problem();
        workers = problem.setup.workers;
        double events = problem.conditions.size() * (problem.events() + 2 * problem.budget);
        runs = problem.setup.runs > 1
                ? problem.setup.runs
                : (int) Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, Math.floor(EVENTS / events / 100) * 100));
    }

    /** Returns the gallery, the best first. */
    List<Scored<F>> rank(List<CircuitSearch.Found> found) {
        Sample checking = problem.checking();
        List<Scored<F>> scored = new ArrayList<>();
        for (Candidate<F> candidate : polished(finalists(search.shortlist(found)))) {
            Outcomes estimate = estimate(candidate, checking);
            boolean useless = problem.criterion.isNearChance(problem.criterion.best(estimate.outputs()));
            if (scored.isEmpty() || !useless) {
                int rankingRuns = Math.max(2, runs / (scored.size() < GALLERY ? 2 : 4));
                // The fast simulation counts expected births, which lack the scatter of the births themselves.
                double aim = estimate.cost() * problem.budget / upperCost(estimate, AIMED, rankingRuns, problem.budget);
                withinBudget(candidate, aim, "ranking", rankingRuns).ifPresent(scored::add);
            }
        }
        if (scored.isEmpty()) {
            throw overBudget();
        }
        scored.sort(Comparator.comparingDouble(one -> problem.criterion.error(one.rates)));
        return scored;
    }

    /** Scores the winner afresh. With more runs its cost is surer, so it may spend a little more. */
    Scored<F> confirm(Scored<F> winner) {
        double unsure = Math.sqrt((double) runs / winner.runs());
        double aim = winner.aim * problem.budget / upperCost(winner.outcomes, AIMED - 1 + unsure, runs, 0);
        return withinBudget(winner.candidate, aim, "scoring", runs).orElseThrow(this::overBudget);
    }

    private List<Candidate<F>> polished(List<Candidate<F>> finalists) {
        List<Candidate<F>> polished = workers.map(
                "Polishing the best circuits",
                finalists.size(),
                (index, monitor) -> problem.tuner(problem.budget, problem.random("polishing", index), monitor)
                        .tune(finalists.get(index), Stage.POLISH));
        return Candidate.best(polished, polished.size());
    }

    private List<Candidate<F>> finalists(List<List<Candidate<F>>> groups) {
        List<Candidate<F>> refined = workers.map("Choosing the finalists", groups.size(), (index, monitor) -> {
            Tuner tuner = problem.tuner(problem.budget, problem.random("refining", index), monitor);
            List<Candidate<F>> group = groups.get(index);
            List<Candidate<F>> raced =
                    group.size() == 1 ? group : tuner.race(group, Stage.RUNGS.subList(1, Stage.RUNGS.size()));
            return tuner.tune(raced.get(0), Stage.REFINE);
        });
        List<Candidate<F>> kept = new ArrayList<>();
        Set<String> motifs = new HashSet<>();
        for (Candidate<F> next : Candidate.best(refined, refined.size())) {
            // Edges that add nothing to a better circuit make no new one.
            boolean leads = kept.size() < GALLERY
                    && kept.stream().noneMatch(better -> search.includes(next.family(), better.family()));
            if (search.reference(next.family()).filter(motifs::add).isPresent() || leads) {
                kept.add(next);
            }
        }
        return kept;
    }

    GeneNetwork circuit(Candidate<F> candidate) {
        return candidate
                .family()
                .circuit(candidate.point(), new SteppingSimulator())
                .orElseThrow(
                        () -> new ModelException(
                                problem.design,
                                "No values within the bounds give a circuit that is allowed. Widen the bounds, or raise 'steepest'."));
    }

    private Outcomes estimate(Candidate<F> candidate, Sample sample) {
        return new SteppingSimulator().run(circuit(candidate), sample);
    }

    /** Runs a circuit exactly, and makes it cheaper until its cost is surely within the budget. */
    private Optional<Scored<F>> withinBudget(Candidate<F> finalist, double firstAim, String purpose, int count) {
        Tuner tuner = problem.tuner(problem.budget, problem.random(purpose, 0), workers.monitor());
        F family = finalist.family();
        double aim = Math.min(firstAim, 2 * problem.budget);

        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            var candidate = new Candidate<>(
                    family, tuner.onBudget(family, finalist.point(), aim, problem.checking()), finalist.score());
            double estimated = estimate(candidate, problem.checking()).cost();
            if (estimated > 2 * Math.max(aim, problem.budget)) {
                cheapest = Math.min(cheapest, estimated);
                break;
            }
            var study = new FoundStudy(problem);
            Outcomes exact = new ExactRuns(study, search.write(candidate, study), problem.setup)
                    .run(purpose + attempt, count, workers);
            if (upperCost(exact, SURE, count, 0) <= problem.budget) {
                return Optional.of(new Scored<>(
                        candidate,
                        search.name(family),
                        search.reference(family),
                        study,
                        exact,
                        problem.criterion.best(exact.outputs()),
                        estimated));
            }
            cheapest = Math.min(cheapest, exact.cost());
            aim = Math.min(aim, estimated) * problem.budget / upperCost(exact, AIMED + attempt, count, 0);
        }
        return Optional.empty();
    }

    private ModelException overBudget() {
        return new ModelException(
                problem.design,
                "No circuit was found that surely keeps to the budget of " + Numbers.brief(problem.budget)
                        + " molecules: the cheapest makes about " + Numbers.rounded(cheapest, 3)
                        + ". Raise 'budget', or let the free parameters go lower.");
    }

    /** Returns the highest, over the inputs, of the mean cost and so many of its standard errors in so many runs. */
    private static double upperCost(Outcomes outcomes, double errors, int count, double moreVariance) {
        return IntStream.range(0, outcomes.inputs())
                .mapToDouble(input -> outcomes.cost(input)
                        + errors * Math.sqrt((Math.pow(outcomes.costDeviation(input), 2) + moreVariance) / count))
                .reduce(Double.MIN_NORMAL, Math::max);
    }
}
