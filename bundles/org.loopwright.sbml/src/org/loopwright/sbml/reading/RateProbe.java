package org.loopwright.sbml.reading;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.expression.Expression;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Pathway;
import org.loopwright.model.Quantity;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** Finds out how a reaction's rate answers to a species, by working it out at levels around the initial ones. */
final class RateProbe {
    /** Multiples of the species' level. */
    private static final double[] DOSES = {1e-6, 1e-3, 0.1, 0.5, 1, 2, 10, 1e3};
    /** Multiples of every other level. Two, since a factor such as 1 - X may be 0 at one. */
    private static final double[] BACKGROUNDS = {1, 0.37};

    private static final double ROUNDING = 1e-9;

    private final Values values;
    private final Map<String, Quantity> quantities = new HashMap<>();
    private final Map<String, Expression> parsed = new HashMap<>();
    private final Map<String, Double> levels = new HashMap<>();

    /** The pathway must be valid. */
    RateProbe(Pathway pathway, Values values) {
        this.values = values;
        Names.quantities(pathway).forEach(quantity -> quantities.put(quantity.getName(), quantity));
        pathway.getSpecies()
                .forEach(species ->
                        levels.put(species.getName(), Math.abs(values.number(species, Literals.SPECIES__INITIAL))));
        double typical = Math.exp(levels.values().stream()
                .filter(level -> level > 0)
                .mapToDouble(Math::log)
                .average()
                .orElse(0));
        levels.replaceAll((name, level) -> level > 0 ? level : typical);
    }

    /** Tells whether more of the species slows the reaction at some level, and speeds it at none. */
    boolean isInhibitedBy(Reaction reaction, Species species) {
        boolean slows = false;
        for (double background : BACKGROUNDS) {
            double[] rates = DoubleStream.of(DOSES)
                    .map(dose ->
                            rate(reaction, Map.of(species.getName(), dose * levels.get(species.getName())), background))
                    .filter(rate -> !Double.isNaN(rate))
                    .toArray();
            double direction = Math.signum(
                    DoubleStream.of(rates).filter(rate -> rate != 0).findFirst().orElse(0));
            for (int i = 1; i < rates.length; i++) {
                double rise =
                        direction * (rates[i] - rates[i - 1]) / Math.max(Math.abs(rates[i]), Math.abs(rates[i - 1]));
                if (rise > ROUNDING) {
                    return false;
                }
                slows |= rise < -ROUNDING;
            }
        }
        return slows;
    }

    /** Tells whether the rate is below 0 when the products abound and the reactants are scarce. */
    boolean runsBackwards(Reaction reaction) {
        Map<String, Double> state = new HashMap<>();
        reaction.getReactants()
                .forEach(arc -> state.put(
                        arc.getSpecies().getName(),
                        DOSES[0] * levels.get(arc.getSpecies().getName())));
        reaction.getProducts()
                .forEach(arc -> state.put(
                        arc.getSpecies().getName(), levels.get(arc.getSpecies().getName()) / DOSES[1]));
        return rate(reaction, state, 1) < 0;
    }

    private double rate(Reaction reaction, Map<String, Double> given, double background) {
        return evaluate(reaction.getFormula(), reaction, new HashMap<>(given), background);
    }

    private double evaluate(String formula, EObject user, Map<String, Double> state, double background) {
        return parsed.computeIfAbsent(formula, Expression::parse)
                .bind(name -> Expression.of(
                        values.parameter(name, user).map(values::get).orElseGet(() -> level(name, state, background))))
                .evaluate(new double[0]);
    }

    private double level(String name, Map<String, Double> state, double background) {
        if (!quantities.containsKey(name)) {
            return background; // The time.
        }
        Quantity quantity = quantities.get(name);
        if (!state.containsKey(name)) {
            Optional<EAttribute> formula = Features.formulaOf(quantity);
            double level = formula.isPresent()
                    ? evaluate(quantity.eGet(formula.get()).toString(), quantity, state, background)
                    : quantity instanceof Species
                            ? background * levels.get(name)
                            : values.number(quantity, Literals.VARIABLE__INITIAL);
            // A dose may exceed a total of which a computed species is the rest.
            state.put(name, quantity instanceof Species ? Math.max(0, level) : level);
        }
        return state.get(name);
    }
}
