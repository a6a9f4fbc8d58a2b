package org.loopwright.sbml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Constant;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Operator;
import org.loopwright.expression.Syntax;
import org.loopwright.model.Arc;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Participant;
import org.loopwright.model.Pathway;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/**
 * SBML has one law for a reaction, but mass action among like molecules has two: X (X - 1) in a stochastic run, and
 * X^2 in the rate equations. An export writes the first and marks the reaction, so that an import can restore both.
 */
public final class MassActionMark {
    public static final String NAMESPACE = "urn:loopwright:mass-action";
    static final String ANNOTATION = "<massAction xmlns=\"" + NAMESPACE + "\"/>";

    private static final int HIGHEST_ORDER = 100;

    private MassActionMark() {}

    /** Returns the propensity of mass action with the rate constant. */
    static Expression law(Reaction reaction, Expression rate, double volume) {
        List<Expression> factors = factors(reaction);
        Expression law = rate.times(Expression.of(Math.pow(volume, 1 - factors.size())));
        for (Participant reactant : reaction.getReactants()) {
            if (wholeOrder(reactant) < 0) {
                Expression concentration = new Name(reactant.getSpecies().getName()).over(Expression.of(volume));
                law = law.times(Expression.of(Operator.POWER, concentration, stoichiometry(reactant)));
            }
        }
        return factors.stream().reduce(law, Expression::times);
    }

    static Expression stoichiometry(Participant participant) {
        return Features.isGiven(participant, Literals.PARTICIPANT__STOICHIOMETRY_FORMULA)
                ? Expression.parse(participant.getStoichiometryFormula()).bind(Name::new)
                : Expression.of(participant.getStoichiometry());
    }

    /** Returns how many factors the arc gives, or -1 if it gives a power. */
    private static int wholeOrder(Arc arc) {
        Expression order = arc instanceof Participant participant ? stoichiometry(participant) : Expression.ONE;
        return order instanceof Constant number
                        && number.value() == (int) number.value()
                        && number.value() <= HIGHEST_ORDER
                ? (int) number.value()
                : -1;
    }

    /** Returns the factors of the propensity that are counts, in order. */
    private static List<Expression> factors(Reaction reaction) {
        List<Expression> factors = new ArrayList<>();
        Map<Species, Integer> taken = new HashMap<>();
        for (Arc arc : Stream.<Arc>concat(reaction.getReactants().stream(), reaction.getModifiers().stream())
                .toList()) {
            Species species = arc.getSpecies();
            for (int i = 0; i < wholeOrder(arc); i++) {
                int before = taken.merge(species, 1, Integer::sum) - 1;
                factors.add(new Name(species.getName())
                        .minus(Expression.of(
                                species.getKind() == SpeciesKind.COUNTED && !species.isSigned() ? before : 0)));
            }
        }
        return factors;
    }

    /** Makes the reaction one of mass action again, unless another tool has changed its law. */
    public static void restore(Reaction reaction) {
        Expression rest = Expression.parse(reaction.getFormula());
        List<Expression> factors = factors(reaction);
        for (int i = factors.size() - 1; i >= 0; i--) {
            if (rest instanceof Operation product
                    && product.operator() == Operator.MULTIPLY
                    && product.operands().get(1).equals(factors.get(i))) {
                rest = product.operands().get(0);
            } else if (rest.equals(factors.get(i))) {
                rest = Expression.ONE;
            } else {
                return;
            }
        }
        if (isConstant(rest, reaction)
                && reaction.getReactants().stream().allMatch(reactant -> wholeOrder(reactant) >= 0)) {
            reaction.setLaw(RateLaw.MASS_ACTION);
            reaction.setRate(rest.text());
            reaction.setFormula(null);
        }
    }

    private static boolean isConstant(Expression formula, Reaction reaction) {
        Set<String> names = new HashSet<>(formula.names());
        reaction.getParameters().forEach(local -> names.remove(local.getName()));
        return !names.contains(Syntax.TIME)
                && Names.quantities((Pathway) reaction.eContainer()).stream()
                        .noneMatch(quantity -> names.contains(quantity.getName()));
    }
}
