package org.loopwright.kinetics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.ReactionNetwork.Entry;
import org.loopwright.kinetics.ReactionNetwork.Flow;
import org.loopwright.kinetics.ReactionNetwork.Integral;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.ReactionNetwork.Switch;

/** Collects the parts of a network. */
public final class NetworkBuilder {
    private final List<Entry> entries = new ArrayList<>();
    private final List<Channel> channels = new ArrayList<>();
    private final Map<Integer, StepSignal> inputs = new TreeMap<>();
    private final List<Switch> switches = new ArrayList<>();
    private final List<Flow> flows = new ArrayList<>();
    private final List<String> obstacles = new ArrayList<>();
    private Optional<Integral> integral = Optional.empty();

    NetworkBuilder() {}

    /** Starts from all that a network has. */
    NetworkBuilder(ReactionNetwork network) {
        entries.addAll(network.entries());
        channels.addAll(network.channels());
        inputs.putAll(network.inputs());
        switches.addAll(network.switches());
        integral = network.integral();
        flows.addAll(network.flows());
        obstacles.addAll(network.obstacles());
    }

    /** Adds a slot and returns its index. */
    public int add(String name, Kind kind, double initial) {
        entries.add(new Entry(name, kind, initial));
        return entries.size() - 1;
    }

    public int addInput(String name, Kind kind, StepSignal signal) {
        int slot = add(name, kind, signal.at(0));
        inputs.put(slot, signal);
        return slot;
    }

    /** Adds the one integral; the integrand is given the slot of the integral itself. */
    public int addIntegral(String name, UnaryOperator<Expression> integrand) {
        int slot = add(name, Kind.REAL, 0);
        integral = Optional.of(new Integral(slot, integrand.apply(new Expression.Slot(slot))));
        return slot;
    }

    public NetworkBuilder add(Channel channel) {
        channels.add(channel);
        return this;
    }

    public NetworkBuilder add(Switch event) {
        switches.add(event);
        return this;
    }

    /** @param obstacle the sentence that names it when a stochastic run is refused */
    public NetworkBuilder add(Flow flow, String obstacle) {
        flows.add(flow);
        return forbidStochastic(obstacle);
    }

    /** Leaves the network to the rate equations, for the reason that the sentence gives. */
    public NetworkBuilder forbidStochastic(String obstacle) {
        obstacles.add(obstacle);
        return this;
    }

    /** Adds a mass-action reaction in the given volume. Only counts are needed and changed. */
    public NetworkBuilder addMassAction(
            String name, Expression constant, double volume, List<Term> reactants, List<Term> products) {
        return add(massAction(name, constant, volume, reactants, products));
    }

    /** Returns what {@link #addMassAction} would add. */
    public Channel massAction(
            String name, Expression constant, double volume, List<Term> reactants, List<Term> products) {
        int order = reactants.stream().mapToInt(Term::count).sum();
        Expression propensity = constant.times(Expression.of(Math.pow(volume, 1 - order)));
        Expression rate = propensity;
        for (Term reactant : Term.merged(reactants)) {
            Expression amount = new Expression.Slot(reactant.slot());
            for (int taken = 0; taken < reactant.count(); taken++) {
                propensity = propensity.times(isCount(reactant) ? amount.minus(Expression.of(taken)) : amount);
                rate = rate.times(amount);
            }
        }
        return reaction(name, propensity, rate, reactants, products);
    }

    /** Adds a reaction whose propensity is given. Only counts are needed and changed. */
    public NetworkBuilder addReaction(String name, Expression propensity, List<Term> reactants, List<Term> products) {
        return add(reaction(name, propensity, propensity, reactants, products));
    }

    /** Returns a reaction among this builder's slots, without adding it. */
    public Channel reaction(
            String name, Expression propensity, Expression rate, List<Term> reactants, List<Term> products) {
        Stream<Term> used = reactants.stream().map(term -> new Term(term.slot(), -term.count()));
        return new Channel(
                name,
                propensity,
                rate,
                reactants.stream().filter(this::isCount).toList(),
                Stream.concat(used, products.stream()).filter(this::isCount).toList());
    }

    private boolean isCount(Term term) {
        return entries.get(term.slot()).kind() == Kind.COUNT;
    }

    public ReactionNetwork build() {
        return new ReactionNetwork(
                List.copyOf(entries),
                List.copyOf(channels),
                new TreeMap<>(inputs),
                List.copyOf(switches),
                integral,
                List.copyOf(flows),
                List.copyOf(obstacles));
    }
}
