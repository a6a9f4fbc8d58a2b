package org.loopwright.sbml.reading;

import org.loopwright.base.InputException;
import org.sbml.jsbml.Model;

/** Refuses, by name, the parts of SBML that cannot be simulated. */
final class Unsupported {
    private Unsupported() {}

    @SuppressWarnings("deprecation")
    static void refuse(Model model) {
        model.getListOfRules().forEach(rule -> refuseIf(rule.isAlgebraic() && rule.isSetMath(), "an algebraic rule"));
        for (org.sbml.jsbml.Reaction reaction : model.getListOfReactions()) {
            String name = "reaction '" + reaction.getId() + "'";
            refuseIf(reaction.isSetFast() && reaction.isFast(), "the fast " + name);
            refuseIf(!reaction.isSetKineticLaw(), name + ", which has no kinetic law,");
        }
    }

    static void refuseIf(boolean present, String what) {
        if (present) {
            throw new InputException(what + " is not supported. Rewrite the model without it.");
        }
    }

    /** Does the work, and says in any refusal where in the model it arose. */
    static void within(String place, Runnable work) {
        try {
            work.run();
        } catch (InputException e) {
            throw new InputException("in " + place + ", " + e.getMessage(), e);
        }
    }
}
