package org.loopwright.experiment.compile;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.expression.Expression;
import org.loopwright.inference.DetectionProblem;
import org.loopwright.inference.observation.Measurement;
import org.loopwright.kinetics.StepSignal;
import org.loopwright.kinetics.TimeGrid;
import org.loopwright.model.Circuit;
import org.loopwright.model.Detection;
import org.loopwright.model.Edge;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Network;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Noise;
import org.loopwright.model.Pathway;
import org.loopwright.model.Sampling;
import org.loopwright.model.Signal;
import org.loopwright.model.StepTable;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Steps;
import org.loopwright.model.meaning.Values;
import org.loopwright.tables.TimeTable;

/** Compiles the parts of one study for runs that end at one time. Several threads may share it. */
public final class ModelCompiler {
    private final Path folder;
    private final double horizon;
    private final Map<StepTable, StepSignal> tables = new ConcurrentHashMap<>();

    /** @param folder where the study's own files are */
    public ModelCompiler(Path folder, double horizon) {
        this.folder = folder;
        this.horizon = horizon;
    }

    public Compiled compile(Network network, Condition condition) {
        return network instanceof Pathway pathway
                ? new PathwayCompiler(pathway, condition, this).compile()
                : new CircuitCompiler((Circuit) network, condition, this).compile(false);
    }

    /**
     * Compiles two copies of the circuit's genes that share its inputs and inducers. The second copy's nodes are
     * named by {@link #twinOf}.
     */
    public Compiled compileTwins(Circuit circuit, Condition condition) {
        return new CircuitCompiler(circuit, condition, this).compile(true);
    }

    public static String twinOf(Node node) {
        return node.getKind() == NodeKind.GENE ? node.getName() + "'" : node.getName();
    }

    /** Returns the rate that one edge contributes, as a function of the compiled circuit's state. */
    public Expression response(Edge edge, Compiled compiled, Condition condition) {
        return new CircuitCompiler((Circuit) edge.eContainer(), condition, this)
                .response(edge, node -> compiled.amounts().get(node.getName()), 1);
    }

    public DetectionProblem problem(Detection detection, Values values) {
        Compiled first = compile(detection.getPathway(), Condition.of(detection.getNullHypothesis(), values));
        Compiled second = compile(detection.getPathway(), Condition.of(detection.getAlternative(), values));
        Sampling sampling = detection.getSampling();
        Optional<Measurement> measurement = sampling == null
                ? Optional.empty()
                : Optional.of(new Measurement(
                        Measurement.Scatter.valueOf(
                                sampling.getNoise().getName().toUpperCase(Locale.ROOT)),
                        values.number(sampling, Literals.SAMPLING__GAIN),
                        sampling.getNoise() == Noise.GAUSSIAN
                                ? values.number(sampling, Literals.SAMPLING__DEVIATION)
                                : 0));
        return new DetectionProblem(
                first.network(),
                second.network(),
                detection.getObserved().stream().map(first::slot).toList(),
                measurement,
                detection.getFactor() == null ? OptionalInt.empty() : OptionalInt.of(first.slot(detection.getFactor())),
                horizon);
    }

    /** Returns the times of a detection problem's samples; none if it is watched without a break. */
    public double[] sampleTimes(Detection detection, Values values) {
        Sampling sampling = detection.getSampling();
        if (sampling == null) {
            return new double[0];
        }
        if (Features.isGiven(sampling, Literals.SAMPLING__TIMES)) {
            return Arrays.stream(values.numbers(sampling, Literals.SAMPLING__TIMES))
                    .filter(time -> time <= horizon)
                    .toArray();
        }
        double interval = values.number(sampling, Literals.SAMPLING__INTERVAL);
        try {
            double[] grid = TimeGrid.of(horizon, interval);
            boolean endsOnSample = (grid.length - 1) * interval <= horizon * (1 + 1e-12);
            return Arrays.copyOfRange(grid, 1, grid.length - (endsOnSample ? 0 : 1));
        } catch (InputException e) {
            throw new ModelException(sampling, e.getMessage());
        }
    }

    /** Returns the path of a file that the study names. */
    public static Path resolve(Path folder, EObject owner, String file) {
        try {
            return folder.resolve(file.strip().replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw new ModelException(owner, "'" + file + "' cannot be the name of a file.");
        }
    }

    /** Returns what an input follows: the condition's signal for it, else its own, else its initial count. */
    StepSignal signalOf(Named input, @Nullable Signal own, double initial, Condition condition) {
        Signal signal = condition.signals().containsKey(input.getName())
                ? condition.signals().get(input.getName())
                : own;
        if (signal instanceof StepTable table && Features.isGiven(table, Literals.STEP_TABLE__FILE)) {
            return tables.computeIfAbsent(table, this::read);
        }
        return signal == null
                ? StepSignal.constant(initial)
                : new StepSignal(Steps.of(signal, condition.values(), horizon));
    }

    private StepSignal read(StepTable signal) {
        TimeTable table = TimeTable.read(
                resolve(folder, signal, signal.getFile()), Names.study(signal).getTimeUnit());
        int column = table.column("level", signal.getName(), "value");
        double[] times = table.times(table.rows());
        var steps = new TreeMap<Double, Double>();
        for (int i = 0; i < times.length; i++) {
            double level = table.number(table.rows().get(i), column);
            if (!(level >= 0)) {
                throw table.fault(
                        table.rows().get(i), "the level is missing or negative. A signal is a count, from 0.");
            }
            steps.put(times[i], level);
        }
        return new StepSignal(steps);
    }
}
