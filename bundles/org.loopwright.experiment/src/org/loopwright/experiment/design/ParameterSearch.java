package org.loopwright.experiment.design;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Setup;
import org.loopwright.model.Design;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Node;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;
import org.loopwright.synthesis.Candidate;
import org.loopwright.synthesis.Tuner;

/** Looks among the values of a circuit's free parameters, from the study's own and from random starts. */
final class ParameterSearch implements CircuitSearch<FreeParameters> {
    /** More molecules always help, so without any limit the search would end at counts too high to simulate. */
    private static final double DEFAULT_BUDGET = 10_000;

    private static final int STARTS = 6;
    private static final int TRIES = 32;
    private static final int SHORTLIST = 3;

    private final FreeParameters family;
    private final DesignProblem problem;

    ParameterSearch(Design design, Setup setup) {
        family = new FreeParameters(design, setup);
        double budget = setup.values.number(design, Literals.DESIGN__BUDGET, DEFAULT_BUDGET);
        problem = new DesignProblem(design, setup, family.reads, budget, family.fastestDecay());
        setup.findings
                .notes()
                .add("The budget of " + Numbers.brief(budget) + " molecules is for what the free parameters act on: "
                        + family.genes.stream().map(Names::of).collect(Collectors.joining(", ")) + ".");
    }

    @Override
    public DesignProblem problem() {
        return problem;
    }

    @Override
    public int parts() {
        return problem.parts(0.5);
    }

    @Override
    public List<Found> run(int part, Tuner tuner, UniformRandomProvider random) {
        List<Candidate<FreeParameters>> starts = new ArrayList<>(List.of(new Candidate<>(family, family.start, 0)));
        while (starts.size() < STARTS) {
            starts.add(tuner.scatter(family, family.start, family.tuned(), TRIES));
        }
        Candidate<FreeParameters> best = tuner.race(starts, Tuner.Stage.RUNGS).get(0);
        return List.of(new Found(Optional.empty(), best.point(), best.score()));
    }

    @Override
    public List<List<Candidate<FreeParameters>>> shortlist(List<Found> found) {
        List<Candidate<FreeParameters>> all = found.stream()
                .map(one -> new Candidate<>(family, one.point(), one.score()))
                .toList();
        return List.of(Candidate.best(all, SHORTLIST));
    }

    @Override
    public Optional<String> reference(FreeParameters one) {
        return Optional.empty();
    }

    @Override
    public boolean includes(FreeParameters one, FreeParameters other) {
        return true;
    }

    @Override
    public String name(FreeParameters one) {
        return "circuit '" + problem.design.getCircuit().getName() + "', tuned";
    }

    @Override
    public List<Node> write(Candidate<FreeParameters> candidate, FoundStudy study) {
        for (int i = 0; i < family.parameters.size(); i++) {
            study.fix(family.parameters.get(i), family.value(candidate.point(), i));
        }
        return family.genes.stream()
                .filter(node -> !Features.isGiven(node, Literals.NODE__POOL))
                .map(study::copyOf)
                .toList();
    }

    @Override
    public Map<String, Double> fitted(Candidate<FreeParameters> candidate) {
        Map<String, Double> fitted = new LinkedHashMap<>();
        for (FreeParameter free : problem.design.getFree()) {
            int index = family.parameters.indexOf(free.getParameter());
            fitted.put(
                    Names.of(free.getParameter()),
                    index < 0 ? problem.setup.values.get(free.getParameter()) : family.value(candidate.point(), index));
        }
        return fitted;
    }
}
