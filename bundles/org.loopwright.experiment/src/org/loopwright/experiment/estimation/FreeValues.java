package org.loopwright.experiment.estimation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.FittedValues;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.detection.DetectionCompiler;
import org.loopwright.fitting.Unknown;
import org.loopwright.fitting.likelihood.CellLikelihoods;
import org.loopwright.inference.hypotheses.Mixture;
import org.loopwright.kinetics.statistics.RandomStreams;
import org.loopwright.model.Estimation;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** The unknowns of an estimation, and the conditions that their values give the hypotheses. */
final class FreeValues {
    /** The factor by which an unknown is moved to see whether any cell notices, and the change in a log-likelihood that is only rounding. */
    private static final double PROBE = 1.37;

    private static final double UNNOTICED = 1e-7;

    /** Seeded starts multiply a value by up to the exponential of this, or of minus this. */
    private static final double SCATTER = 1;

    private final Estimation estimation;
    private final Setup setup;
    private final List<Hypothesis> hypotheses;
    private final DetectionCompiler compiler;
    private List<Free> frees = new ArrayList<>();

    /**
     * One unknown.
     *
     * @param owner the hypothesis whose own value it is, if it is not shared
     * @param affected the places of the hypotheses whose cells it has an effect on
     */
    private record Free(
            FreeParameter element, Optional<Hypothesis> owner, Unknown unknown, double start, BitSet affected) {}

    FreeValues(Estimation estimation, Setup setup) {
        this.estimation = estimation;
        this.setup = setup;
        hypotheses = Names.hypotheses(estimation.getDetection());
        compiler = new DetectionCompiler(setup.compiler, setup.until);
        for (FreeParameter free : estimation.getFree()) {
            if (setup.values.isOverridden(free.getParameter())) {
                setup.monitor()
                        .warn(Names.of(free.getParameter()) + " is set to "
                                + Numbers.brief(setup.values.get(free.getParameter())) + ", and so is not estimated.");
            } else if (free.isByCondition()) {
                hypotheses.forEach(hypothesis -> add(
                        free,
                        Optional.of(hypothesis),
                        FittedValues.name(free.getParameter(), hypothesis),
                        Condition.of(hypothesis, setup.values).values()));
            } else {
                add(free, Optional.empty(), Names.of(free.getParameter()), setup.values);
            }
        }
    }

    private void add(FreeParameter free, Optional<Hypothesis> owner, String name, Values values) {
        double value = values.get(free.getParameter());
        double lower = value < 0 && !free.eIsSet(Literals.FREE_PARAMETER__LOWER)
                ? Double.NEGATIVE_INFINITY
                : setup.values.number(free, Literals.FREE_PARAMETER__LOWER);
        var unknown = new Unknown(name, lower, setup.values.number(free, Literals.FREE_PARAMETER__UPPER));
        if (!Double.isFinite(unknown.clamp(value))) {
            throw new ModelException(
                    free, name + " starts at " + Numbers.brief(value) + ". Give it a finite value to start from.");
        }
        if (unknown.clamp(value) != value) {
            setup.monitor()
                    .warn(name + " is " + Numbers.brief(value) + ", outside its bounds, so the search starts from "
                            + Numbers.brief(unknown.clamp(value)) + ".");
        }
        var everyHypothesis = new BitSet();
        everyHypothesis.set(0, hypotheses.size());
        frees.add(new Free(free, owner, unknown, unknown.clamp(value), everyHypothesis));
    }

    /** Moves each unknown in turn, from values among which none is 0, and keeps only those that some cell notices. */
    void keepEffective(CellLikelihoods cells) {
        double[] base = frees.stream()
                .mapToDouble(free -> free.start == 0 ? moved(free, 0) : free.start)
                .toArray();
        int groups = hypotheses.size();
        List<double[]> before =
                setup.workers.quiet().map("", groups, (group, monitor) -> attempt(cells, group, base, monitor));
        List<Boolean> noticed = setup.workers.quiet().map("", base.length * groups, (index, monitor) -> {
            double[] other = base.clone();
            other[index / groups] = moved(frees.get(index / groups), base[index / groups]);
            double[] known = before.get(index % groups);
            double[] logs = attempt(cells, index % groups, other, monitor);
            return logs.length * known.length == 0
                    || IntStream.range(0, logs.length)
                            .anyMatch(cell -> !(Math.abs(logs[cell] - known[cell]) < UNNOTICED));
        });
        IntStream.range(0, noticed.size())
                .forEach(index -> frees.get(index / groups).affected.set(index % groups, noticed.get(index)));
        for (Free free : frees) {
            if (frees.stream()
                    .filter(other -> other.element == free.element)
                    .allMatch(other -> other.affected.isEmpty())) {
                throw new ModelException(
                        free.element,
                        Names.of(free.element.getParameter())
                                + " has no effect on the likelihood of any cell, so the cells cannot tell its value. Take it out of the free parameters.");
            }
            if (free.affected.isEmpty()) {
                setup.findings.notes().add(free.unknown.name() + " has no effect, and is left as it is.");
            }
        }
        frees = frees.stream().filter(free -> !free.affected.isEmpty()).toList();
    }

    /** Returns the cells' log-likelihoods, or none if the model fails with these values. */
    private static double[] attempt(CellLikelihoods cells, int group, double[] values, Monitor monitor) {
        try {
            return cells.logs(group, values, monitor);
        } catch (InputException | AnalysisException failed) {
            return new double[0];
        }
    }

    private static double moved(Free free, double value) {
        double up = free.unknown.clamp(value == 0 ? Math.min(0.01, free.unknown.upper() / 2) : value * PROBE);
        return up != value ? up : free.unknown.clamp(value == 0 ? -0.01 : value / PROBE);
    }

    List<Unknown> unknowns() {
        return frees.stream().map(Free::unknown).toList();
    }

    boolean affects(int unknown, int hypothesis) {
        return frees.get(unknown).affected.get(hypothesis);
    }

    /** Returns the study's own values for index 0, and a seeded variation of them for any other. */
    double[] start(int index) {
        UniformRandomProvider random = RandomStreams.of(setup.seed, "start", index);
        return frees.stream()
                .mapToDouble(free -> index == 0
                        ? free.start
                        : free.unknown.clamp(free.start * Math.exp(random.nextDouble(-SCATTER, SCATTER))))
                .toArray();
    }

    Function<Hypothesis, Condition> conditions(double[] numbers) {
        Values shared = setup.values;
        for (int i = 0; i < numbers.length; i++) {
            shared = frees.get(i).owner.isEmpty()
                    ? shared.overriding(frees.get(i).element.getParameter(), numbers[i])
                    : shared;
        }
        Values values = shared;
        return hypothesis -> {
            Condition condition = Condition.of(hypothesis, values);
            for (int i = 0; i < numbers.length; i++) {
                condition = frees.get(i).owner.equals(Optional.of(hypothesis))
                        ? condition.with(frees.get(i).element.getParameter(), numbers[i])
                        : condition;
            }
            return condition;
        };
    }

    Mixture mixture(int hypothesis, double[] values) {
        return compiler.mixture(estimation.getDetection(), hypotheses.get(hypothesis), conditions(values));
    }
}
