package org.loopwright.experiment.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.expression.Expression;
import org.loopwright.fitting.Objective;
import org.loopwright.fitting.Unknown;
import org.loopwright.kinetics.ode.RateEquations;
import org.loopwright.model.Circuit;
import org.loopwright.model.Detection;
import org.loopwright.model.Fit;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Node;
import org.loopwright.model.Parameter;
import org.loopwright.model.Pathway;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.meaning.Wiring;
import org.loopwright.model.validation.Validator;

/** A circuit's rate equations as a function of its free parameters, over the cases of a fit. */
final class FitModel implements Objective {
    private static final int SKETCHED = 6;

    final Circuit circuit;
    final List<Parameter> parameters = new ArrayList<>();
    final List<Unknown> unknowns = new ArrayList<>();
    final List<FitCase> cases;
    final Setup setup;

    /** The pathway of the fit's detection problem, if it has one. */
    private final Optional<Pathway> studied;

    FitModel(Fit fit, List<FitCase> cases, Setup setup) {
        this.cases = cases;
        this.setup = setup;
        circuit = fit.getCircuit();
        studied = Optional.ofNullable(fit.getDetection()).map(Detection::getPathway);
        for (FreeParameter free : fit.getFree()) {
            String name = Names.of(free.getParameter());
            if (setup.values.isOverridden(free.getParameter())) {
                setup.monitor()
                        .warn(name + " is set to " + Numbers.brief(setup.values.get(free.getParameter()))
                                + ", and so is not fitted.");
                continue;
            }
            Validator.requireElement(free, setup.values);
            parameters.add(free.getParameter());
            unknowns.add(new Unknown(
                    name,
                    setup.values.number(free, Literals.FREE_PARAMETER__LOWER),
                    setup.values.number(free, Literals.FREE_PARAMETER__UPPER)));
        }
    }

    /** Returns the values that the study gives the free parameters. */
    double[] current() {
        return parameters.stream().mapToDouble(setup.values::get).toArray();
    }

    Condition condition(FitCase one, double[] trial) {
        Values values = one.values();
        for (int i = 0; i < trial.length; i++) {
            values = values.overriding(parameters.get(i), trial[i]);
        }
        return setup.conditions(values).get(one.input());
    }

    Compiled compile(Condition condition) {
        return studied.map(pathway -> setup.compiler.compile(circuit, pathway, condition))
                .orElseGet(() -> setup.compiler.compile(circuit, condition));
    }

    /** Says which nodes follow a pathway, and warns of inputs that nothing drives. */
    void reportWiring() {
        Optional<Wiring> wiring = studied.isPresent() ? Wiring.of(circuit, studied.get()) : Wiring.of(circuit);
        wiring.map(Wiring::describe).ifPresent(setup.findings.notes()::add);
        setup.findings
                .warnings()
                .addAll(setup.compiler.silentInputs(
                        circuit,
                        wiring,
                        cases.stream().map(one -> condition(one, new double[0])).toList()));
    }

    /** Returns a node's count at the given times. */
    double[] course(Node node, FitCase one, double[] trial, double[] times, Monitor monitor) {
        Compiled compiled = compile(condition(one, trial));
        Expression amount = compiled.amounts().get(node.getName());
        double[] counts = new double[times.length];
        // Values that are only being tried are nothing to warn about.
        RateEquations.solve(
                compiled.network(),
                times,
                (index, state) -> counts[index] = amount.evaluate(state),
                monitor::isCancelled);
        return counts;
    }

    double[] output(FitCase one, double[] trial, Monitor monitor) {
        return course(circuit.getOutput(), one, trial, one.times(), monitor);
    }

    /** Returns the objective over a few cases that span the targets from the lowest to the highest. */
    Objective sketch() {
        List<FitCase> sorted =
                cases.stream().sorted(Comparator.comparingDouble(FitCase::peak)).toList();
        // The targets differ most at the low end, so the picks are closest there.
        List<FitCase> few = sorted.size() <= SKETCHED
                ? sorted
                : IntStream.range(0, SKETCHED)
                        .mapToObj(i -> sorted.get(Math.max(i, (int)
                                Math.round((sorted.size() - 1) * Math.pow(i / (SKETCHED - 1.0), 2)))))
                        .toList();
        return (trial, monitor) -> residuals(few, trial, monitor);
    }

    @Override
    public double[] residuals(double[] trial, Monitor monitor) {
        return residuals(cases, trial, monitor);
    }

    private double[] residuals(List<FitCase> some, double[] trial, Monitor monitor) {
        DoubleStream.Builder residuals = DoubleStream.builder();
        for (FitCase one : some) {
            double[] output = output(one, trial, monitor);
            for (int t = 0; t < output.length; t++) {
                residuals.add(output[t] - one.target()[t]);
            }
        }
        return residuals.build().toArray();
    }
}
