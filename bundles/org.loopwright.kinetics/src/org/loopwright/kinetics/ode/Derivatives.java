package org.loopwright.kinetics.ode;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Gradients;
import org.loopwright.expression.Tape;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.ReactionNetwork.Flow;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.Slopes;
import org.loopwright.kinetics.Term;

/**
 * The right-hand side of a network's rate equations. Its unknowns are the slots that move between events; the rest of
 * the state is held as {@link #hold} last gave it.
 */
final class Derivatives {
    /** An amount below this has made a rate overflow, which taking it for 0 must not hide. */
    private static final double EXPLODED = -1e30;

    /** The slot of each unknown. */
    final int[] slots;

    final BitSet moving = new BitSet();
    /** The rate of change of each unknown. */
    final List<Expression> slopes;

    private final ReactionNetwork network;
    private final Tape tape;
    private final int[] results;
    private final double[] registers;

    Derivatives(ReactionNetwork network) {
        this.network = network;
        Map<Integer, Expression> bySlot = Slopes.of(network.channels(), network.flows());
        network.integral().ifPresent(integral -> bySlot.put(integral.slot(), integral.integrand()));
        slopes = List.copyOf(bySlot.values());
        tape = new Tape(slopes, network.size());
        registers = tape.registers();
        slots = new int[slopes.size()];
        results = new int[slots.length];
        int i = 0;
        for (int slot : bySlot.keySet()) {
            moving.set(slot);
            slots[i] = slot;
            results[i] = tape.result(i);
            i++;
        }
    }

    int size() {
        return slots.length;
    }

    boolean isCount(int unknown) {
        return network.entries().get(slots[unknown]).kind() == Kind.COUNT;
    }

    /** Takes the inputs and all else that does not move from the state, and returns its unknowns. */
    double[] hold(double[] state) {
        System.arraycopy(state, 0, registers, 0, state.length);
        double[] unknowns = new double[slots.length];
        for (int i = 0; i < slots.length; i++) {
            unknowns[i] = state[slots[i]];
        }
        return unknowns;
    }

    /** Writes the time and the unknowns into a state. */
    void place(double time, double[] unknowns, double[] state) {
        state[ReactionNetwork.TIME] = time;
        for (int i = 0; i < slots.length; i++) {
            state[slots[i]] = unknowns[i];
        }
    }

    /** Works out the slopes, and tells whether all are finite. A step that is too long may try a point where not. */
    boolean evaluate(double time, double[] unknowns, double[] into) {
        place(time, unknowns, registers);
        if (run(into)) {
            return true;
        }
        // A root or logarithm of an amount that rounding took below 0.
        for (int i = 0; i < slots.length; i++) {
            if (unknowns[i] < 0
                    && unknowns[i] > EXPLODED
                    && network.entries().get(slots[i]).kind() != Kind.REAL) {
                registers[slots[i]] = 0;
            }
        }
        return run(into);
    }

    private boolean run(double[] into) {
        tape.run(registers);
        double zero = 0;
        for (int i = 0; i < into.length; i++) {
            into[i] = registers[results[i]];
            zero += 0 * into[i];
        }
        return zero == 0;
    }

    Gradients gradients() {
        return new Gradients(tape, moving);
    }

    /** Works out the Jacobian at the point that was last evaluated. */
    void differentiate(Gradients gradients, double[][] rows) {
        gradients.evaluate(registers, rows);
    }

    /** Returns the failure that blames the worst rate at the point: one that is not finite, or else the largest. */
    AnalysisException failure(double time, double[] unknowns) {
        evaluate(time, unknowns, new double[slots.length]);
        double[] state = Arrays.copyOf(registers, network.size());
        ToDoubleFunction<Expression> size = rate -> Math.abs(rate.evaluate(state));
        Optional<Channel> channel = network.channels().stream()
                .filter(one -> !one.changes().isEmpty())
                .max(Comparator.comparingDouble(one -> size.applyAsDouble(one.rate())));
        Optional<Flow> flow =
                network.flows().stream().max(Comparator.comparingDouble(one -> size.applyAsDouble(one.rate())));
        double ofChannel = channel.map(one -> size.applyAsDouble(one.rate())).orElse(-1.0);
        if (flow.isPresent() && Double.compare(size.applyAsDouble(flow.get().rate()), ofChannel) > 0) {
            return blame(
                    flow.get().source(),
                    flow.get().rate(),
                    List.of(new Term(flow.get().slot(), 1)),
                    state);
        }
        return channel.map(one -> blame("Reaction '" + one.name() + "'", one.rate(), one.changes(), state))
                .orElseGet(() -> new AnalysisException("The events fire too often to follow at time "
                        + Numbers.brief(time) + ". Check their triggers."));
    }

    private AnalysisException blame(String subject, Expression law, List<Term> changes, double[] state) {
        BitSet involved = law.slots();
        changes.forEach(change -> involved.set(change.slot()));
        double rate = law.evaluate(state);
        return Double.isFinite(rate)
                ? network.failure(
                        subject + " is too fast for the rate equations to follow",
                        involved,
                        state,
                        "If the population is exploding, check the rates.")
                : network.failure(
                        subject + " has the rate " + Numbers.brief(rate),
                        involved,
                        state,
                        "Check its law for a division by 0, or for growth without bound.");
    }
}
