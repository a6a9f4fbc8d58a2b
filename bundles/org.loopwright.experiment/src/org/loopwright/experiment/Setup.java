package org.loopwright.experiment;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.compile.ModelCompiler;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.TimeGrid;
import org.loopwright.model.DetectionExperiment;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Method;
import org.loopwright.model.Network;
import org.loopwright.model.Scenario;
import org.loopwright.model.TimedExperiment;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Values;

/** What an analysis of a timed experiment works with, and where its findings go. */
public final class Setup {
    public final Source source;
    public final Request request;
    public final Values values;
    public final Findings findings;
    /** Workers whose warnings go to the findings. */
    public final Workers workers;

    public final long seed;
    public final int runs;
    public final double until;
    public final double[] times;
    public final ModelCompiler compiler;

    private final TimedExperiment experiment;

    public Setup(TimedExperiment experiment, Context context) {
        this(experiment, context, context.values().number(experiment, Literals.TIMED_EXPERIMENT__UNTIL));
    }

    /** @param until the end time, which recorded cells may set in the experiment's place */
    public Setup(TimedExperiment experiment, Context context, double until) {
        this.experiment = experiment;
        source = context.source();
        request = context.request();
        values = context.values();
        findings = context.findings();
        workers = context.workers().warningTo(findings.warnings()::add);
        seed = request.seedOf(experiment);
        runs = request.runsOf(experiment);
        this.until = until;
        double step = values.number(experiment, Literals.TIMED_EXPERIMENT__STEP, until / 100);
        times = blaming(experiment, () -> TimeGrid.of(until, step));
        compiler = new ModelCompiler(source.tables(), until);
    }

    /** Does some work, and puts the element's place before a complaint from the numeric bundles, which know none. */
    public static <T> T blaming(EObject element, Supplier<T> work) {
        try {
            return work.get();
        } catch (ModelException e) {
            throw e;
        } catch (InputException e) {
            throw new ModelException(element, e.getMessage());
        }
    }

    public Setup under(Values others) {
        return new Setup(experiment, new Context(source, request, others, findings, workers), until);
    }

    public Monitor monitor() {
        return workers.monitor();
    }

    /** Returns the inputs that were asked for, under the given values. */
    public List<Condition> conditions(Values base) {
        List<Scenario> scenarios = Condition.scenarios(experiment);
        if (scenarios.isEmpty()) {
            return List.of(Condition.plain(base));
        }
        return scenarios.stream()
                .filter(scenario ->
                        request.inputs().isEmpty() || request.inputs().contains(scenario.getName()))
                .map(scenario -> experiment instanceof DetectionExperiment detecting
                        ? Condition.of(scenario, base, detecting.getDetection())
                        : Condition.of(scenario, base))
                .toList();
    }

    public Simulator simulator(Network network, ReactionNetwork compiled, Method method, BitSet watched) {
        return blaming(network, () -> switch (method) {
            case SSA -> Simulator.exact(compiled, watched);
            case TAU -> Simulator.leaping(compiled, watched);
            case ODE -> Simulator.rateEquations(compiled);
        });
    }

    /** Refuses a table that would pass the limit, before any work is done for it. */
    public void checkTableSize(double rows, int columns) {
        if (rows * columns > Limits.OUTPUT_CELLS) {
            throw new ModelException(
                    experiment,
                    "Its table would have " + Numbers.count(rows) + " rows of " + columns + " numbers; the limit is "
                            + Numbers.count(Limits.OUTPUT_CELLS) + " numbers. Lengthen the step.");
        }
    }

    /** Returns a plot over time. */
    public Plot plot(String name, String title, String caption, String y, List<Series> series) {
        return Plot.of(name, title, caption, timeLabel(), y, series);
    }

    String timeLabel() {
        String unit = Objects.toString(source.study().getTimeUnit(), "");
        return unit.isBlank() ? "Time" : "Time (" + unit + ")";
    }

    /** Returns a value at each output time. */
    public double[] overTime(IntToDoubleFunction value) {
        return IntStream.range(0, times.length).mapToDouble(value).toArray();
    }

    /** Warns of each input that a reaction reads, and that is 0 throughout in all the networks. */
    public void warnOfSilentInputs(List<ReactionNetwork> networks) {
        ReactionNetwork first = networks.get(0);
        for (int slot : first.inputs().keySet()) {
            if (first.channels().stream().anyMatch(channel -> channel.reads().get(slot))
                    && networks.stream()
                            .map(network -> network.inputs().get(slot))
                            .allMatch(signal -> signal.at(0) == 0 && signal.nextChange(0) >= until)) {
                monitor().warn("The input '" + first.name(slot) + "' is 0 throughout. Give it a signal, or drive it.");
            }
        }
    }
}
