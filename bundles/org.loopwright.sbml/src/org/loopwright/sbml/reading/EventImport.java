package org.loopwright.sbml.reading;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Syntax;
import org.loopwright.model.Assignment;
import org.loopwright.model.Event;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.Pathway;
import org.loopwright.model.Quantity;
import org.loopwright.model.Variable;
import org.loopwright.model.meaning.Names;
import org.loopwright.sbml.Identifiers;
import org.sbml.jsbml.AbstractMathContainer;
import org.sbml.jsbml.EventAssignment;

/** Adds the events of an SBML model to a pathway that has its species and variables. */
final class EventImport {
    private static final LoopwrightFactory NEW = LoopwrightFactory.eINSTANCE;

    private final CoreModel core;
    private final Equations equations;
    private final Symbols symbols;
    private final Pathway pathway;
    private final ImportLog log;
    private final Map<String, Quantity> quantities = new HashMap<>();
    private final Map<String, Relay> relays = new HashMap<>();

    private record Relay(Variable value, Variable isDue) {}

    EventImport(CoreModel core, Equations equations, Symbols symbols, Pathway pathway, ImportLog log) {
        this.core = core;
        this.equations = equations;
        this.symbols = symbols;
        this.pathway = pathway;
        this.log = log;
        Names.quantities(pathway).forEach(quantity -> quantities.put(Identifiers.sbmlId(quantity), quantity));
    }

    void add(org.sbml.jsbml.Event source) {
        Event event = NEW.createEvent();
        core.about(source)
                .label(event, symbols.names.fresh(source.isSetId() ? source.getId() : "event"), source.getId());
        event.setTrigger(Objects.requireNonNullElse(formula(source.getTrigger()), "0"));
        boolean hasFlags = source.getLevel() > 2 && source.isSetTrigger();
        event.setFiresAtStart(hasFlags && !source.getTrigger().getInitialValue());
        event.setPersistent(!hasFlags || source.getTrigger().getPersistent());
        event.setValuesAtTrigger(!source.isSetUseValuesFromTriggerTime() || source.getUseValuesFromTriggerTime());
        event.setDelay(formula(source.getDelay()));
        event.setPriority(formula(source.getPriority()));
        pathway.getEvents().add(event);
        for (EventAssignment change : source.getListOfEventAssignments()) {
            equations.of(change).ifPresent(value -> addChange(source, event, change.getVariable(), value));
        }
    }

    private void addChange(org.sbml.jsbml.Event source, Event event, String id, Expression value) {
        boolean waits = event.isValuesAtTrigger()
                && equations.of(source.getDelay()).filter(delay -> !delay.is(0)).isPresent();
        if (waits
                && equations.elements.get(id) instanceof org.sbml.jsbml.Species species
                && equations.amountPerValue(species) instanceof Name compartment
                && equations.varies(compartment.name())) {
            Unsupported.refuseIf(
                    source.getListOfEventAssignments().stream()
                            .anyMatch(other -> other.getVariable().equals(compartment.name())),
                    "a delayed change of both the concentration '" + id + "' and its compartment");
            Relay relay = relays.computeIfAbsent(id, this::relay);
            assign(event, relay.value, symbols.formula(value));
            assign(event, relay.isDue, Expression.ONE);
        } else {
            assign(event, quantities.get(id), symbols.stored(id, value));
        }
    }

    /**
     * A delayed event works a concentration out when it is triggered, but the amount depends on the compartment's size when
     * it happens. So it hands the concentration to a variable, and a second event, which goes first of all, takes it from there.
     */
    private Relay relay(String id) {
        var relay = new Relay(
                variable(id + " next", "The concentration that a delayed event gives " + id + "."),
                variable(id + " due", "1 at the moment when a delayed event changes " + id + ", and else 0."));
        Event event = NEW.createEvent();
        event.setName(symbols.names.fresh("set_" + id));
        event.setTrigger(relay.isDue.getName() + " > 0");
        event.setPriority(Syntax.INFINITY);
        assign(event, quantities.get(id), new Name(relay.value.getName()).times(symbols.perUnit(id, false)));
        assign(event, relay.isDue, Expression.ZERO);
        pathway.getEvents().add(event);
        log.remark("These added events carry a delayed concentration into a compartment that changes", event.getName());
        return relay;
    }

    private Variable variable(String name, String description) {
        Variable variable = NEW.createVariable();
        variable.setName(symbols.name(name));
        variable.setDescription(description);
        pathway.getVariables().add(variable);
        return variable;
    }

    private void assign(Event event, Quantity target, Expression value) {
        Assignment assignment = NEW.createAssignment();
        assignment.setTarget(target);
        assignment.setFormula(symbols.whole(target, value).text());
        event.getAssignments().add(assignment);
    }

    private @Nullable String formula(@Nullable AbstractMathContainer part) {
        Optional<Expression> math = equations.of(part);
        return math.isPresent() ? symbols.formula(math.get()).text() : null;
    }
}
