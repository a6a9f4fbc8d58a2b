package org.loopwright.experiment.design;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Analysis;
import org.loopwright.experiment.Setup;
import org.loopwright.model.Circuit;
import org.loopwright.model.meaning.Wiring;
import org.loopwright.synthesis.Candidate;
import org.loopwright.synthesis.CircuitFamily;
import org.loopwright.synthesis.Robustness;

/** A search whose parts are the blocks. The finals, which need all of them, come when the blocks are joined. */
final class DesignAnalysis<F extends CircuitFamily> implements Analysis<DesignAnalysis.Part> {
    private final CircuitSearch<F> search;
    private final DesignProblem problem;
    private final List<CircuitSearch.Found> found = new ArrayList<>();

    /** What one part of the search found. */
    record Part(List<CircuitSearch.Found> found) {}

    DesignAnalysis(CircuitSearch<F> search) {
        this.search = search;
        problem = search.problem();
    }

    @Override
    public Class<Part> blockType() {
        return Part.class;
    }

    @Override
    public int blocks() {
        return search.parts();
    }

    @Override
    public void prepare() {
        problem.tuning();
    }

    @Override
    public Part compute(int block, Workers workers) {
        UniformRandomProvider random = problem.random("search", block);
        return new Part(search.run(block, problem.tuner(problem.budget, random, workers.monitor()), random));
    }

    @Override
    public void absorb(int block, Part part) {
        found.addAll(part.found());
    }

    @Override
    public void finish() {
        Setup setup = problem.setup;
        Circuit circuit = problem.design.getCircuit();
        setup.findings.warnings().addAll(setup.compiler.silentInputs(circuit, Wiring.of(circuit), problem.conditions));
        Wiring.of(circuit).map(Wiring::describe).ifPresent(setup.findings.notes()::add);
        var finals = new Finals<>(search);
        List<Finals.Scored<F>> gallery = finals.rank(found);
        Finals.Scored<F> winner = finals.confirm(gallery.get(0));
        setup.findings.fitted().putAll(search.fitted(winner.candidate()));
        var report = new DesignReport(problem);
        report.addWinner(winner);
        report.addGallery(winner, gallery);
        IdealDetector ideal = IdealDetector.of(problem);
        report.addIdeal(ideal);
        Map<String, Candidate<F>> compared = new LinkedHashMap<>();
        compared.put(winner.reference().orElse("best circuit"), winner.candidate());
        gallery.forEach(one -> one.reference().ifPresent(motif -> compared.putIfAbsent(motif, one.candidate())));
        report.addBudgets(BudgetCurves.of(problem, compared), ideal);
        report.addRobustness(Robustness.of(
                finals.circuit(winner.candidate()),
                problem.readNames(),
                problem.criterion,
                problem.checking(),
                problem.random("robustness", 0),
                setup.monitor()));
    }
}
