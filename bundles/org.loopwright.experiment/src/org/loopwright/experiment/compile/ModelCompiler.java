package org.loopwright.experiment.compile;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.StepSignal;
import org.loopwright.model.Circuit;
import org.loopwright.model.Edge;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Network;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Pathway;
import org.loopwright.model.Signal;
import org.loopwright.model.Species;
import org.loopwright.model.StepTable;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Steps;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.meaning.Wiring;

/** Compiles the parts of one study for runs that end at one time. Several threads may share it. */
public final class ModelCompiler {
    private final StudyTables tables;
    private final double horizon;

    /** @param folder where the study's own files are */
    public ModelCompiler(Path folder, double horizon) {
        this(new StudyTables(folder), horizon);
    }

    public ModelCompiler(StudyTables tables, double horizon) {
        this.tables = tables;
        this.horizon = horizon;
    }

    double horizon() {
        return horizon;
    }

    /** Compiles a pathway, or a circuit with the pathway that it follows where no detection problem names one. */
    public Compiled compile(Network network, Condition condition) {
        if (network instanceof Circuit circuit) {
            return compilePart(circuit, circuit.getNodes(), condition);
        }
        return new PathwayCompiler((Pathway) network, condition, this).compile();
    }

    /** Compiles some of a circuit's nodes, among which all of their regulators must be. */
    public Compiled compilePart(Circuit circuit, List<Node> nodes, Condition condition) {
        Optional<Wiring> wiring = Wiring.of(circuit);
        // A signal of the circuit's own also reaches the pathway's input of that name.
        Map<String, Signal> signals = new HashMap<>(condition.signals());
        circuit.getNodes().stream()
                .filter(node -> node.getKind() == NodeKind.INPUT && node.getSignal() != null)
                .forEach(node -> signals.putIfAbsent(node.getName(), node.getSignal()));
        var driven = new Condition(condition.name(), condition.values(), signals, condition.truth());
        return new CircuitCompiler(circuit, wiring, driven, this).compile(nodes, false);
    }

    /**
     * Compiles a circuit in an experiment on a pathway. If it {@link Wiring#follows} the pathway, the pathway's slots and
     * reactions come first, as they do when it is compiled alone. The amounts are those of the nodes only.
     */
    public Compiled compile(Circuit circuit, Pathway studied, Condition condition) {
        return new CircuitCompiler(circuit, Wiring.of(circuit, studied), condition, this)
                .compile(circuit.getNodes(), false);
    }

    /**
     * As {@link #compile(Circuit, Pathway, Condition)}, with two copies of the circuit's genes that share its inputs and
     * inducers. The second copy's nodes are named by {@link #twinOf}.
     */
    public Compiled compileTwins(Circuit circuit, Pathway studied, Condition condition) {
        return new CircuitCompiler(circuit, Wiring.of(circuit, studied), condition, this)
                .compile(circuit.getNodes(), true);
    }

    public static String twinOf(Node node) {
        return node.getKind() == NodeKind.GENE ? node.getName() + "'" : node.getName();
    }

    /**
     * Returns a warning for each input node that regulates something, yet is 0 throughout under every condition.
     *
     * @param wiring how the circuit is wired in the experiment
     */
    public List<String> silentInputs(Circuit circuit, Optional<Wiring> wiring, List<Condition> conditions) {
        Map<Node, Species> followed = wiring.map(Wiring::followed).orElse(Map.of());
        return circuit.getEdges().stream()
                .map(Edge::getSource)
                .distinct()
                .filter(node -> node.getKind() == NodeKind.INPUT && !followed.containsKey(node))
                .filter(node -> conditions.stream().allMatch(condition -> isSilent(node, condition)))
                .map(node -> "Input '" + node.getName() + "' of circuit '" + circuit.getName()
                        + "' is 0 throughout. Give it a signal, drive it, or let it follow a species.")
                .toList();
    }

    private boolean isSilent(Node input, Condition condition) {
        StepSignal signal =
                signalOf(input, input.getSignal(), condition.values().number(input, Literals.NODE__INITIAL), condition);
        return signal.at(0) == 0 && signal.nextChange(0) >= horizon;
    }

    /** Returns the rate that one edge contributes, as a function of the compiled circuit's state. */
    public Expression response(Edge edge, Compiled compiled, Condition condition) {
        return new CircuitCompiler((Circuit) edge.eContainer(), Optional.empty(), condition, this)
                .response(edge, node -> compiled.amounts().get(node.getName()), 1);
    }

    /** Returns what an input follows: the condition's signal for it, else its own, else its initial count. */
    StepSignal signalOf(Named input, @Nullable Signal own, double initial, Condition condition) {
        Signal signal = condition.signals().containsKey(input.getName())
                ? condition.signals().get(input.getName())
                : own;
        return signal == null ? StepSignal.constant(initial) : signal(signal, condition.values());
    }

    /** Returns a signal's steps, from its file if it has one. */
    public StepSignal signal(Signal signal, Values values) {
        if (signal instanceof StepTable table && Features.isGiven(table, Literals.STEP_TABLE__FILE)) {
            return tables.signal(table);
        }
        return new StepSignal(Steps.of(signal, values, horizon));
    }
}
