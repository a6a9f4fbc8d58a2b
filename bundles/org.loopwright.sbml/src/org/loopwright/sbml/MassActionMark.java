package org.loopwright.sbml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Operator;
import org.loopwright.expression.Syntax;
import org.loopwright.model.Arc;
import org.loopwright.model.Participant;
import org.loopwright.model.Pathway;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.meaning.Names;

/**
 * SBML has one law for a reaction, but mass action among like molecules has two: X (X - 1) in a stochastic run, and
 * X^2 in the rate equations. An export writes the first and marks the reaction, so that an import can restore both.
 */
final class MassActionMark {
    static final String NAMESPACE = "urn:loopwright:mass-action";
    static final String ANNOTATION = "<annotation><massAction xmlns=\"" + NAMESPACE + "\"/></annotation>";

    private MassActionMark() {}

    /** Returns the factors of the propensity that are counts, in order. */
    static List<Expression> factors(Reaction reaction) {
        List<Expression> factors = new ArrayList<>();
        Map<Species, Integer> taken = new HashMap<>();
        for (Arc arc : Stream.<Arc>concat(reaction.getReactants().stream(), reaction.getModifiers().stream())
                .toList()) {
            for (int i = 0; i < (arc instanceof Participant participant ? participant.getStoichiometry() : 1); i++) {
                int before = taken.merge(arc.getSpecies(), 1, Integer::sum) - 1;
                factors.add(new Name(arc.getSpecies().getName())
                        .minus(Expression.of(arc.getSpecies().getKind() == SpeciesKind.COUNTED ? before : 0)));
            }
        }
        return factors;
    }

    /** Makes the reaction one of mass action again, unless another tool has changed its law. */
    static void restore(Reaction reaction) {
        Expression rest = Expression.parse(reaction.getFormula());
        List<Expression> factors = factors(reaction);
        for (int i = factors.size() - 1; i >= 0; i--) {
            if (!(rest instanceof Expression.Operation product
                    && product.operator() == Operator.MULTIPLY
                    && product.operands().get(1).equals(factors.get(i)))) {
                return;
            }
            rest = product.operands().get(0);
        }
        Set<String> names = rest.names();
        if (!names.contains(Syntax.TIME)
                && Names.quantities(Names.enclosing(reaction, Pathway.class).orElseThrow()).stream()
                        .noneMatch(quantity -> names.contains(quantity.getName()))) {
            reaction.setLaw(RateLaw.MASS_ACTION);
            reaction.setRate(rest.text());
            reaction.setFormula(null);
        }
    }
}
