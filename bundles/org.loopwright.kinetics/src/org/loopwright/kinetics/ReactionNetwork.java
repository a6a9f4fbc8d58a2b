package org.loopwright.kinetics;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Operator;

/**
 * A pathway or circuit with every parameter worked out. Its state is an array with a slot for the time, and one for
 * each species, input and variable.
 *
 * @param inputs the signal that each input slot follows
 * @param integral a slot that sums an expression over time,  if one is wanted
 * @param flows changes that are not whole firings, which only the rate equations can follow
 * @param obstacles why the network cannot be run molecule by molecule, a sentence each; every flow has one
 */
public record ReactionNetwork(
        List<Entry> entries,
        List<Channel> channels,
        Map<Integer, StepSignal> inputs,
        List<Switch> switches,
        Optional<Integral> integral,
        List<Flow> flows,
        List<String> obstacles) {
    public static final int TIME = 0;

    private static final int MOST_SHOWN = 8;
    private static final double NEAR_WHOLE = 1e-9;

    /** What a slot can hold. */
    public enum Kind {
        /** A whole number from 0, which reactions change. */
        COUNT,
        /** Any number from 0, which reactions leave alone. */
        LEVEL,
        /** Any number. */
        REAL
    }

    /** One slot of the state. */
    public record Entry(String name, Kind kind, double initial) {}

    /** An event: new values for some slots, set off when the trigger turns true. */
    public record Switch(
            String name,
            Expression trigger,
            boolean firesAtStart,
            Map<Integer, Expression> assignments,
            Timing timing) {
        /** Makes an event that happens at once. */
        public Switch(String name, Expression trigger, boolean firesAtStart, Map<Integer, Expression> assignments) {
            this(name, trigger, firesAtStart, assignments, Timing.AT_ONCE);
        }

        /** Returns the slots that any of its formulas uses. */
        public BitSet reads() {
            BitSet slots = trigger.slots();
            assignments.values().forEach(formula -> slots.or(formula.slots()));
            slots.or(timing.delay.slots());
            timing.priority.ifPresent(priority -> slots.or(priority.slots()));
            return slots;
        }
    }

    /**
     * When an event happens once it is triggered, as in section 4.12 of SBML Level 3.
     *
     * @param priority of events that are due together the highest goes first, and those that have none go last
     * @param persistent whether it happens even if its trigger turns false before it does
     * @param valuesAtTrigger whether its values are worked out when it is triggered, rather than when it happens
     */
    public record Timing(Expression delay, Optional<Expression> priority, boolean persistent, boolean valuesAtTrigger) {
        public static final Timing AT_ONCE = new Timing(Expression.ZERO, Optional.empty(), true, true);

        public boolean isDelayed() {
            return !delay.is(0);
        }
    }

    /**
     * A term of one slot's rate of change: a rate rule, or the effect of a reaction that is no whole number.
     *
     * @param source what to call it in a message, such as "The rate rule of 'V'"
     */
    public record Flow(String source, int slot, Expression rate) {}

    /** The integral of an expression that does not itself use the time. */
    public record Integral(int slot, Expression integrand) {}

    /** Makes a network whose every change is a firing, an input or an event. */
    public ReactionNetwork(
            List<Entry> entries,
            List<Channel> channels,
            Map<Integer, StepSignal> inputs,
            List<Switch> switches,
            Optional<Integral> integral) {
        this(entries, channels, inputs, switches, integral, List.of(), List.of());
    }

    public static NetworkBuilder builder() {
        var builder = new NetworkBuilder();
        builder.add("time", Kind.REAL, 0);
        return builder;
    }

    /** Returns a builder that starts from this network. */
    public NetworkBuilder extended() {
        return new NetworkBuilder(this);
    }

    public ReactionNetwork withChannels(List<Channel> others) {
        return new ReactionNetwork(entries, others, inputs, switches, integral, flows, obstacles);
    }

    /** Throws an {@link InputException} that names the first part which only the rate equations can follow. */
    public void requireStochastic() {
        if (!obstacles.isEmpty()) {
            throw new InputException(obstacles.get(0)
                    + " A stochastic run or a filter cannot follow that. Use the rate equations (the method ode).");
        }
    }

    public int size() {
        return entries.size();
    }

    public String name(int slot) {
        return entries.get(slot).name();
    }

    /** Returns the state at time 0 for the rate equations. */
    public double[] initialAmounts() {
        double[] state = entries.stream().mapToDouble(Entry::initial).toArray();
        setInputs(state, 0);
        return state;
    }

    /** Returns the state at time 0 for a stochastic run, in which counts must be whole. */
    public double[] initialCounts() {
        requireStochastic();
        double[] state = initialAmounts();
        for (int slot = 0; slot < state.length; slot++) {
            if (entries.get(slot).kind() == Kind.COUNT) {
                if (!isWhole(state[slot]) || state[slot] > Limits.COUNT) {
                    throw new InputException("'" + name(slot) + "' starts at " + Numbers.rounded(state[slot], 12)
                            + ", but a stochastic run needs a whole number of molecules, up to 9e15. Round it, or use the rate equations."
                            + " If it is in moles, convert the SBML file with --system-size.");
                }
                state[slot] = Math.rint(state[slot]);
            }
        }
        return state;
    }

    /** Tells whether the amount is a whole number but for rounding error. A tiny amount is one in other units. */
    public static boolean isWhole(double amount) {
        if (Math.abs(amount) < 0.5) {
            return amount == 0;
        }
        return Math.abs(amount - Math.rint(amount)) <= NEAR_WHOLE + 8 * Math.ulp(amount);
    }

    public void setInputs(double[] state, double time) {
        inputs.forEach((slot, signal) -> state[slot] = signal.at(time));
    }

    /** Returns the first time after the given one at which an input changes, or infinity. */
    public double nextInputChange(double time) {
        double next = Double.POSITIVE_INFINITY;
        for (StepSignal signal : inputs.values()) {
            next = Math.min(next, signal.nextChange(time));
        }
        return next;
    }

    /** Returns the channel's propensity, or throws if it is negative, infinite or not a number. */
    public double checkedPropensity(Channel channel, double[] state) {
        double propensity = channel.propensityIn(state);
        if (!(propensity >= 0 && propensity < Double.POSITIVE_INFINITY)) {
            throw badRate(channel, propensity, state);
        }
        return propensity;
    }

    /** Returns the channel's propensity as an expression that is 0 wherever a reactant is missing. */
    public Expression guardedPropensity(Channel channel) {
        Expression guarded = channel.propensity();
        for (Term need : Monomial.of(channel, this).isPresent() ? List.<Term>of() : channel.needs()) {
            guarded = Expression.of(
                    Operator.IF,
                    Expression.of(Operator.AT_LEAST, new Expression.Slot(need.slot()), Expression.of(need.count())),
                    guarded,
                    Expression.ZERO);
        }
        return guarded;
    }

    private AnalysisException badRate(Channel channel, double rate, double[] state) {
        return failure(
                channel,
                "has the rate " + Numbers.brief(rate),
                state,
                rate < 0
                        ? "A rate cannot be negative: if the reaction is reversible, split it into two."
                        : "Check its law for a division by 0, or for growth without bound.");
    }

    /** Returns an exception that names the reaction, the time and the part of the state that matters to it. */
    public AnalysisException failure(Channel channel, String what, double[] state, String cure) {
        BitSet involved = channel.reads();
        channel.changes().forEach(change -> involved.set(change.slot()));
        return failure("Reaction '" + channel.name() + "' " + what, involved, state, cure);
    }

    /** Returns an exception that says what went wrong, and gives the time and the first few of the slots involved. */
    public AnalysisException failure(String what, BitSet involved, double[] state, String cure) {
        String shown = involved.stream()
                .filter(slot -> slot != TIME)
                .limit(MOST_SHOWN)
                .mapToObj(slot -> name(slot) + " = " + Numbers.brief(state[slot]))
                .collect(Collectors.joining(", "));
        return new AnalysisException(what + " at time " + Numbers.brief(state[TIME])
                + (shown.isEmpty() ? "" : ", with " + shown) + ". " + cure);
    }
}
