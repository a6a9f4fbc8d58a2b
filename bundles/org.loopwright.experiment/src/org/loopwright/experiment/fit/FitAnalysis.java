package org.loopwright.experiment.fit;

import java.util.List;
import java.util.stream.DoubleStream;
import org.loopwright.experiment.Analysis;
import org.loopwright.experiment.Grid;
import org.loopwright.experiment.Setup;
import org.loopwright.expression.Syntax;
import org.loopwright.fitting.Fitter;
import org.loopwright.fitting.Solution;
import org.loopwright.fitting.Starts;
import org.loopwright.model.Fit;
import org.loopwright.model.Target;
import org.loopwright.model.meaning.ModelException;

/** Fits a circuit's free parameters. It is one piece of work, which spreads its starts over the threads. */
final class FitAnalysis implements Analysis.Undivided {
    private static final int CANDIDATES_A_START = 6;
    /** A fit within this share of the target's size is as close as the rate equations are solved. */
    private static final double EXACT = 1e-6;

    private final Fit fit;
    private final Setup setup;

    FitAnalysis(Fit fit, Setup setup) {
        this.fit = fit;
        this.setup = setup;
    }

    @Override
    public void finish() {
        var targets = new FitTargets(fit, setup);
        var grid = new Grid(fit.getSweeps(), setup.values, setup.monitor()::warn);
        var model = new FitModel(fit, targets.cases(grid), setup);
        model.reportWiring();
        if (model.cases.stream().allMatch(one -> one.peak() <= 1e-9)) {
            throw new ModelException(
                    fit,
                    "The target is zero or below everywhere, so there is nothing to fit. "
                            + (fit.getTarget() == Target.DATA
                                    ? "Check the file."
                                    : "Check that the hypotheses part before the end time, and that an input is strong and long enough."));
        }
        String leak = fit.getCircuit().getOutput().getDecay();
        if (fit.getTarget() != Target.DATA
                && model.unknowns.stream().anyMatch(unknown -> Syntax.mentions(leak, unknown.name()))) {
            throw new ModelException(
                    fit,
                    "The decay of the output cannot be free, since the target leaks at the same rate. Give it a value.");
        }
        Solution solution = model.unknowns.isEmpty() ? unfitted(model) : solve(model);
        List<FitCase> checks = fit.getChecks().isEmpty()
                ? List.of()
                : targets.cases(new Grid(fit.getChecks(), setup.values, ignored -> {}));
        var report = new FitReport(
                model,
                solution,
                checks,
                grid.names().isEmpty() ? "" : grid.names().get(0),
                fit.getTarget());
        report.add();
        if (fit.getTarget() == Target.MEAN_LHAT) {
            new ArmsReport(model, solution.values(), targets).add();
        }
    }

    private Solution solve(FitModel model) {
        double size = Fitter.rms(model.cases.stream()
                .flatMapToDouble(one -> DoubleStream.of(one.target()))
                .toArray());
        var starts = new Starts(model.current(), () -> candidates(model), fit.getStarts(), EXACT * size);
        return Fitter.fit(model, model.sketch(), model.unknowns, starts, Fitter.ITERATIONS, setup.workers);
    }

    private List<double[]> candidates(FitModel model) {
        var reasoning = new StartingValues(model, setup.monitor()::isCancelled);
        return setup.workers.map(
                "Choosing starts",
                1 + CANDIDATES_A_START * (fit.getStarts() - 1),
                (index, monitor) -> reasoning.candidate(index));
    }

    /** With every free parameter set by the user, the fit only measures those values. */
    private Solution unfitted(FitModel model) {
        return new Solution(
                new double[0], Fitter.rms(model.residuals(new double[0], setup.monitor())), true, List.of(), List.of());
    }
}
