package org.loopwright.sbml;

import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.sbml.jsbml.ExplicitRule;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Rule;
import org.sbml.jsbml.SpeciesReference;

/** Refuses, by name, the parts of SBML that cannot be simulated. */
final class Unsupported {
    private Unsupported() {}

    static void refuse(Model model) {
        refuseIf(model.getLevel() < 2, "SBML Level 1");
        refuseIf(model.isSetConversionFactor(), "the model's conversion factor");
        model.getListOfSpecies()
                .forEach(species -> refuseIf(
                        species.isSetConversionFactor(), "the conversion factor of species '" + species.getId() + "'"));
        for (Rule rule : model.getListOfRules()) {
            refuseIf(
                    !rule.isAssignment(),
                    rule instanceof ExplicitRule explicit
                            ? "the rate rule for '" + explicit.getVariable() + "'"
                            : "an algebraic rule");
            refuseStoichiometry(model, ((ExplicitRule) rule).getVariable());
        }
        model.getListOfInitialAssignments().forEach(assignment -> refuseStoichiometry(model, assignment.getVariable()));
        for (org.sbml.jsbml.Event event : model.getListOfEvents()) {
            refuseIf(event.isSetDelay(), "the delay of event '" + event.getId() + "'");
            refuseIf(
                    event.isSetPriority() && model.getEventCount() > 1,
                    "the priority of event '" + event.getId() + "'");
            event.getListOfEventAssignments()
                    .forEach(assignment -> refuseStoichiometry(model, assignment.getVariable()));
        }
        model.getListOfReactions().forEach(Unsupported::refuse);
    }

    @SuppressWarnings("deprecation")
    private static void refuse(org.sbml.jsbml.Reaction reaction) {
        String name = "reaction '" + reaction.getId() + "'";
        refuseIf(reaction.isSetFast() && reaction.isFast(), "the fast " + name);
        refuseIf(!reaction.isSetKineticLaw(), name + ", which has no kinetic law,");
        for (SpeciesReference reference : Stream.concat(
                        reaction.getListOfReactants().stream(), reaction.getListOfProducts().stream())
                .toList()) {
            double count = reference.getStoichiometry();
            refuseIf(
                    reference.isSetStoichiometryMath() || count < 0 || count != (int) count,
                    "the stoichiometry of '" + reference.getSpecies() + "' in " + name
                            + ", which is not a whole number from 0,");
        }
    }

    private static void refuseStoichiometry(Model model, String id) {
        refuseIf(model.findNamedSBase(id) instanceof SpeciesReference, "the computed stoichiometry '" + id + "'");
    }

    private static void refuseIf(boolean present, String what) {
        if (present) {
            throw new InputException(what + " is not supported. Rewrite the model without it.");
        }
    }
}
