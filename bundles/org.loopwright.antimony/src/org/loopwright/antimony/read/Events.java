package org.loopwright.antimony.read;

import java.util.Map;
import org.loopwright.antimony.syntax.Script;
import org.loopwright.antimony.syntax.Symbol;
import org.loopwright.antimony.syntax.TextException;
import org.loopwright.model.Assignment;
import org.loopwright.model.Event;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.Quantity;

/** Makes the events of a script. */
final class Events {
    private Events() {}

    static Event of(Script.Trigger trigger, Counts counts, Map<Symbol, Quantity> quantities) {
        Event event = LoopwrightFactory.eINSTANCE.createEvent();
        event.setTrigger(counts.formula(trigger.condition()).text());
        event.setFiresAtStart(false);
        trigger.options().forEach((option, value) -> {
            switch (option) {
                case "after" ->
                    event.setDelay(value.is(0) ? null : counts.formula(value).text());
                case "priority" -> event.setPriority(counts.formula(value).text());
                // t0 is what the condition is taken to have been just before time 0.
                case "t0" -> event.setFiresAtStart(value.is(0));
                case "persistent" -> event.setPersistent(value.is(1));
                default -> event.setValuesAtTrigger(value.is(1));
            }
        });
        trigger.assignments().forEach((target, value) -> {
            if (!target.isSubstanceOnly
                    && target.role == Symbol.Role.SPECIES
                    && counts.compartment(target)
                            .filter(trigger.assignments()::containsKey)
                            .isPresent()) {
                throw new TextException(
                        trigger.symbol().place,
                        "Events that change both a concentration and its compartment are " + "not supported. Make '"
                                + target.name + "' substanceOnly, or use two events.");
            }
            Assignment assignment = LoopwrightFactory.eINSTANCE.createAssignment();
            assignment.setTarget(quantities.get(target));
            assignment.setFormula(counts.whole(quantities.get(target), counts.stored(target, value))
                    .text());
            event.getAssignments().add(assignment);
        });
        return event;
    }
}
