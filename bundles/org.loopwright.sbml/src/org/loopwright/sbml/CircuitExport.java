package org.loopwright.sbml;

import static org.loopwright.sbml.SbmlWriter.attribute;
import static org.loopwright.sbml.SbmlWriter.named;
import static org.loopwright.sbml.SbmlWriter.number;
import static org.loopwright.sbml.SbmlWriter.tag;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Syntax;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.model.Circuit;
import org.loopwright.model.meaning.ModelException;

/** Writes a circuit as it is compiled: with numbers in its laws, its promoters and bursts, and any pathway that it follows. */
final class CircuitExport {
    private final SbmlWriter out;
    private final ReactionNetwork network;
    private final String compartment;
    private final Map<String, String> nodeIds = new LinkedHashMap<>();

    CircuitExport(Circuit circuit, Compiled compiled, double volume, SbmlWriter out) {
        this.out = out;
        network = compiled.network();
        if (!network.flows().isEmpty()) {
            throw new ModelException(
                    circuit,
                    "It follows a pathway with a rate rule or a fractional stoichiometry, and cannot be exported with it. Export the pathway alone.");
        }
        compiled.amounts()
                .forEach((name, amount) ->
                        nodeIds.put(name, out.ids.of(isOwnSlot(name, amount) ? amount : name, name)));
        compartment = out.addCompartment("cell", volume);
        compiled.amounts().forEach(this::addNode);
        IntStream.range(1, network.size())
                .filter(slot -> !nodeIds.containsValue(id(slot)))
                .forEach(this::addSlot);
        network.channels().forEach(this::addChannel);
        network.switches().forEach(this::addEvent);
        network.inputs().forEach((slot, signal) -> out.addSteps(id(slot), signal));
    }

    /** Returns the identifier of each node, by its name. */
    Map<String, String> nodeIds() {
        return nodeIds;
    }

    String compartment() {
        return compartment;
    }

    private boolean isOwnSlot(String node, Expression amount) {
        return amount instanceof Expression.Slot slot
                && network.name(slot.index()).equals(node);
    }

    private String id(int slot) {
        return out.ids.of(new Expression.Slot(slot), network.name(slot));
    }

    private void addNode(String name, Expression amount) {
        if (isOwnSlot(name, amount)) {
            addSlot(((Expression.Slot) amount).index());
        } else {
            out.add(
                    "Species",
                    tag(
                            "species",
                            named(nodeIds.get(name), name) + SbmlWriter.speciesAttributes(compartment, true),
                            ""));
            out.addRule("assignmentRule", nodeIds.get(name), math(amount, false));
        }
    }

    private void addSlot(int slot) {
        ReactionNetwork.Entry entry = network.entries().get(slot);
        String name = named(id(slot), entry.name());
        if (entry.kind() == ReactionNetwork.Kind.REAL) {
            out.add(
                    "Parameters",
                    tag("parameter", name + number("value", entry.initial()) + attribute("constant", false), ""));
        } else {
            out.add(
                    "Species",
                    tag(
                            "species",
                            name
                                    + number("initialAmount", entry.initial())
                                    + SbmlWriter.speciesAttributes(
                                            compartment, entry.kind() != ReactionNetwork.Kind.COUNT),
                            ""));
        }
    }

    private void addChannel(Channel channel) {
        Map<Integer, Integer> used = new TreeMap<>();
        channel.needs().forEach(need -> used.put(need.slot(), need.count()));
        channel.changes().forEach(change -> used.merge(change.slot(), Math.max(0, -change.count()), Math::max));
        var reactants = new StringBuilder();
        var products = new StringBuilder();
        used.forEach((slot, count) -> {
            int made = count + channel.change(slot);
            reactants.append(count > 0 ? SbmlWriter.reference(id(slot), count) : "");
            products.append(made > 0 ? SbmlWriter.reference(id(slot), made) : "");
        });
        String modifiers = channel.propensity().slots().stream()
                .filter(slot ->
                        !used.containsKey(slot) && network.entries().get(slot).kind() != ReactionNetwork.Kind.REAL)
                .mapToObj(slot -> SbmlWriter.modifier(id(slot), ""))
                .collect(Collectors.joining());
        out.add(
                "Reactions",
                tag(
                        "reaction",
                        named(out.ids.fresh(channel.name()), channel.name()) + attribute("reversible", false),
                        SbmlWriter.reactionContent(
                                reactants.toString(),
                                products.toString(),
                                modifiers,
                                math(channel.propensity(), false))));
    }

    private void addEvent(ReactionNetwork.Switch event) {
        Map<String, String> changes = new LinkedHashMap<>();
        event.assignments().forEach((slot, value) -> changes.put(id(slot), math(value, false)));
        ReactionNetwork.Timing timing = event.timing();
        var parts = new SbmlWriter.EventMath(
                math(event.trigger(), true),
                timing.isDelayed() ? math(timing.delay(), false) : "",
                timing.priority().map(priority -> math(priority, false)).orElse(""),
                changes);
        out.addEvent(
                event.name(),
                timing.valuesAtTrigger(),
                SbmlWriter.eventContent(parts, event.firesAtStart(), timing.persistent()));
    }

    private String math(Expression expression, boolean isCondition) {
        Expression withNames = expression.replaceLeaves(leaf -> leaf instanceof Expression.Slot slot
                ? new Name(slot.index() == ReactionNetwork.TIME ? Syntax.TIME : id(slot.index()))
                : leaf);
        return new MathWriter(name -> name).math(withNames, isCondition);
    }
}
