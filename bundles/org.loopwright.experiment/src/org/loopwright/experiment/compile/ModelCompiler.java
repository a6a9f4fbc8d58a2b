package org.loopwright.experiment.compile;

import java.nio.file.Path;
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
import org.loopwright.model.StepTable;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Steps;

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

    /** Returns what an input follows: the condition's signal for it, else its own, else its initial count. */
    StepSignal signalOf(Named input, @Nullable Signal own, double initial, Condition condition) {
        Signal signal = condition.signals().containsKey(input.getName())
                ? condition.signals().get(input.getName())
                : own;
        if (signal instanceof StepTable table && Features.isGiven(table, Literals.STEP_TABLE__FILE)) {
            return tables.signal(table);
        }
        return signal == null
                ? StepSignal.constant(initial)
                : new StepSignal(Steps.of(signal, condition.values(), horizon));
    }
}
