package org.loopwright.antimony.law;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.antimony.syntax.Trees;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Constant;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Operator;
import org.loopwright.model.Arc;
import org.loopwright.model.Effect;
import org.loopwright.model.Modifier;
import org.loopwright.model.Network;
import org.loopwright.model.Participant;
import org.loopwright.model.Pathway;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.meaning.Names;

/** Writes any reaction's law as one formula over counts. */
public final class RateLaws {
    private RateLaws() {}

    /** Returns the propensity, as text. What is missing or does not parse is shown as it stands. */
    public static String text(Reaction reaction) {
        try {
            return propensity(reaction).text();
        } catch (InputException unfinished) {
            return Objects.toString(
                    reaction.getLaw() == RateLaw.FORMULA ? reaction.getFormula() : reaction.getRate(), "");
        }
    }

    /** Returns the volume or, while that does not parse, 1. */
    public static Expression volumeOf(Network network) {
        try {
            return parse(network.getVolume());
        } catch (InputException unfinished) {
            return Expression.ONE;
        }
    }

    /** Returns the firings per unit of time of a stochastic run. */
    public static Expression propensity(Reaction reaction) {
        if (reaction.getLaw() == RateLaw.FORMULA) {
            return parse(reaction.getFormula());
        }
        Expression volume = volumeOf((Network) reaction.eContainer());
        var law = new Factors(parse(reaction.getRate()));
        if (reaction.getLaw() == RateLaw.MASS_ACTION) {
            List<Expression> counts = counts(molecules(reaction));
            counts.forEach(count -> law.times(count, 1));
            return law.times(volume, 1 - counts.size()).expression();
        }
        law.times(volume, 1);
        Expression exponent = parse(reaction.getExponent());
        Expression threshold =
                new Factors(parse(reaction.getThreshold())).times(volume, 1).expression();
        for (Arc arc :
                connected(reaction.getModifiers().isEmpty() ? reaction.getReactants() : reaction.getModifiers())) {
            boolean represses = arc instanceof Modifier modifier && modifier.getEffect() == Effect.REPRESSION;
            law.times(
                    Trees.of(
                            Operator.HILL,
                            new Name(Names.of(arc.getSpecies())),
                            represses ? Trees.of(Operator.NEGATE, exponent) : exponent,
                            threshold),
                    1);
        }
        return law.expression();
    }

    /** Returns what changes a species: its signal, its rule, or the reactions by name, as in "make - 2 * bind". */
    public static String change(Species species) {
        if (species.getKind() != SpeciesKind.COUNTED) {
            return switch (species.getKind()) {
                case INPUT ->
                    species.getSignal() == null ? "follows a signal" : "follows " + Names.of(species.getSignal());
                case COMPUTED -> "equals " + species.getFormula();
                default -> Objects.toString(species.getDerivative(), "0");
            };
        }
        Expression sum = Expression.ZERO;
        for (Reaction reaction : ((Pathway) species.eContainer()).getReactions()) {
            Expression net = count(reaction.getProducts(), species).minus(count(reaction.getReactants(), species));
            Expression rate = new Name(Names.of(reaction));
            if (net instanceof Constant number && number.value() < 0) {
                Expression loss = Expression.of(-number.value()).times(rate);
                sum = sum.is(0) ? Trees.of(Operator.NEGATE, loss) : sum.minus(loss);
            } else if (!net.is(0)) {
                sum = sum.plus(net.times(rate));
            }
        }
        return sum.text();
    }

    private static Expression count(List<Participant> parts, Species species) {
        return parts.stream()
                .filter(part -> part.getSpecies() == species)
                .map(part -> part.getStoichiometryFormula() == null
                        ? Expression.of(part.getStoichiometry())
                        : new Name("(" + part.getStoichiometryFormula() + ")"))
                .reduce(Expression.ZERO, Expression::plus);
    }

    private static Expression parse(@Nullable String text) {
        return Expression.parse(Objects.toString(text, ""));
    }

    private static List<Arc> connected(List<? extends Arc> arcs) {
        return arcs.stream()
                .filter(arc -> arc.getSpecies() != null)
                .map(Arc.class::cast)
                .toList();
    }

    /** Tells whether the law is X (X - 1) in a stochastic run and X^2 in the rate equations, which no formula can be. */
    public static boolean hasTwoForms(Reaction reaction) {
        return reaction.getLaw() == RateLaw.MASS_ACTION && hasLikeMolecules(molecules(reaction));
    }

    static boolean hasLikeMolecules(Map<Species, Integer> molecules) {
        return molecules.entrySet().stream()
                .anyMatch(entry -> entry.getKey().getKind() == SpeciesKind.COUNTED && entry.getValue() > 1);
    }

    /** Returns how many molecules of each species must meet. */
    static Map<Species, Integer> molecules(Reaction reaction) {
        Map<Species, Integer> molecules = new LinkedHashMap<>();
        for (Arc arc : connected(Stream.<Arc>concat(reaction.getReactants().stream(), reaction.getModifiers().stream())
                .toList())) {
            molecules.merge(
                    arc.getSpecies(), arc instanceof Participant part ? part.getStoichiometry() : 1, Integer::sum);
        }
        return molecules;
    }

    /** Returns the factors X, X - 1 and so on of mass action. */
    static List<Expression> counts(Map<Species, Integer> molecules) {
        List<Expression> counts = new ArrayList<>();
        molecules.forEach((species, number) -> {
            for (int taken = 0; taken < Math.min(number, Limits.EXPRESSION_DEPTH); taken++) {
                counts.add(new Name(Names.of(species))
                        .minus(Expression.of(species.getKind() == SpeciesKind.COUNTED ? taken : 0)));
            }
        });
        return counts;
    }
}
