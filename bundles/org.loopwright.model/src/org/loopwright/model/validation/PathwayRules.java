package org.loopwright.model.validation;

import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.base.Numbers;
import org.loopwright.model.Assignment;
import org.loopwright.model.Effect;
import org.loopwright.model.Event;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Participant;
import org.loopwright.model.Quantity;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Formulas;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;

/** The rules of pathways. */
@NonNullByDefault({})
final class PathwayRules extends Rules {
    private static final int HIGHEST_ORDER = 100;

    PathwayRules(Values values, Consumer<Problem> problems) {
        super(values, problems);
    }

    @Override
    public Void caseReaction(Reaction reaction) {
        warnIf(
                reaction.getReactants().isEmpty() && reaction.getProducts().isEmpty(),
                reaction,
                "It changes nothing. Connect a reactant or a product.");
        errorIf(
                reaction.getLaw() == RateLaw.HILL
                        && reaction.getModifiers().isEmpty()
                        && reaction.getReactants().isEmpty(),
                reaction,
                "A Hill law needs a regulator. Connect a modifier.");
        if (reaction.getLaw() == RateLaw.MASS_ACTION) {
            errorIf(
                    reaction.getModifiers().stream().anyMatch(modifier -> modifier.getEffect() == Effect.REPRESSION),
                    reaction,
                    "Mass action cannot be repressed. Choose the Hill law or a formula.");
            long order = reaction.getModifiers().size()
                    + reaction.getReactants().stream()
                            .filter(PathwayRules::isPlain)
                            .mapToLong(Participant::getStoichiometry)
                            .sum();
            errorIf(
                    order > HIGHEST_ORDER,
                    reaction,
                    "Mass action among over " + HIGHEST_ORDER + " molecules is not supported. Give a formula.");
        }
        return null;
    }

    @Override
    public Void caseParticipant(Participant participant) {
        errorIf(
                isPlain(participant) && participant.getStoichiometry() < 1,
                participant,
                "The stoichiometry is " + participant.getStoichiometry() + ". It must be 1 or more.");
        return null;
    }

    private static boolean isPlain(Participant participant) {
        return Features.applies(participant, Literals.PARTICIPANT__STOICHIOMETRY);
    }

    @Override
    public Void caseQuantity(Quantity quantity) {
        errorIf(
                Features.isGiven(quantity, Literals.QUANTITY__DERIVATIVE)
                        && !Features.applies(quantity, Literals.QUANTITY__DERIVATIVE),
                quantity,
                quantity instanceof Species
                        ? "Only a species of the kind 'fixed' can have a 'derivative', since nothing else then moves it. Change its kind, or remove the derivative."
                        : "It has both a 'formula' and a 'derivative'. Keep one.");
        return null;
    }

    @Override
    public Void caseEvent(Event event) {
        if (Features.isGiven(event, Literals.EVENT__DELAY)) {
            Formulas.constant(event, Literals.EVENT__DELAY, values)
                    .ifPresent(delay -> errorIf(
                            !(delay >= 0), event, "'delay' is " + Numbers.brief(delay) + ". It must be 0 or more."));
        }
        warnIf(event.getAssignments().isEmpty(), event, "It changes nothing. Add an assignment.");
        noRepeats(event.getAssignments(), Assignment::getTarget, "The event assigns this target twice. Keep one.");
        return null;
    }

    @Override
    public Void caseAssignment(Assignment assignment) {
        Quantity target = assignment.getTarget();
        errorIf(
                Features.formulaOf(target).isPresent()
                        || target instanceof Species species && species.getKind() == SpeciesKind.INPUT,
                assignment,
                "'" + target.getName()
                        + "' follows a formula or a signal, so no event can change it. Choose another target.");
        return null;
    }

    @Override
    public Void caseSpecies(Species species) {
        double initial = Features.applies(species, Literals.SPECIES__INITIAL)
                ? values.number(species, Literals.SPECIES__INITIAL)
                : 0;
        errorIf(
                initial < 0 && !species.isSigned(),
                species,
                "'initial' is " + Numbers.brief(initial)
                        + ", which is negative. It must be 0 or more, unless the species is 'signed'.");
        return null;
    }
}
