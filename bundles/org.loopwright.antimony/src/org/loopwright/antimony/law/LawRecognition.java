package org.loopwright.antimony.law;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Operator;
import org.loopwright.expression.Syntax;
import org.loopwright.model.Arc;
import org.loopwright.model.Effect;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Modifier;
import org.loopwright.model.Pathway;
import org.loopwright.model.Quantity;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** Gives a reaction the simplest law that means exactly what a formula means, in stochastic runs and rate equations. */
public final class LawRecognition {
    private final Expression volume;
    private final Values values;
    private final Map<String, Quantity> quantities = new HashMap<>();

    /** The pathway must have its species, its variables and its volume, and its study the parameters. */
    public LawRecognition(Pathway pathway) {
        volume = Expression.parse(pathway.getVolume());
        values = Values.of(Names.study(pathway));
        Names.quantities(pathway).forEach(quantity -> quantities.put(quantity.getName(), quantity));
    }

    /**
     * Sets the law and the modifiers of a reaction that has its reactants and products.
     *
     * @param likeMolecules whether k X X and k X (X - 1) may both be read as mass action, which is neither
     * @return whether it stays a formula only for want of that leave
     */
    public boolean give(Reaction reaction, Expression formula, boolean likeMolecules) {
        var constant = new Factors(formula);
        Map<Expression, Integer> varying = constant.take(factor -> !isConstant(factor));
        boolean whole = reaction.getReactants().stream().allMatch(part -> part.getStoichiometryFormula() == null);
        Optional<Map<Species, Integer>> molecules = molecules(varying)
                .filter(found -> whole
                        && RateLaws.molecules(reaction).entrySet().stream()
                                .allMatch(used -> found.getOrDefault(used.getKey(), 0) >= used.getValue()));
        boolean withheld =
                !likeMolecules && molecules.filter(RateLaws::hasLikeMolecules).isPresent();
        boolean known = molecules.isPresent()
                ? !withheld && massAction(reaction, constant, molecules.get())
                : hill(reaction, constant, varying);
        if (!known) {
            List.of(Literals.REACTION__RATE, Literals.REACTION__EXPONENT, Literals.REACTION__THRESHOLD)
                    .forEach(reaction::eUnset);
            reaction.setLaw(RateLaw.FORMULA);
            reaction.setFormula(formula.text());
            Set<Species> drawn = Stream.concat(reaction.getReactants().stream(), reaction.getProducts().stream())
                    .map(Arc::getSpecies)
                    .collect(Collectors.toSet());
            formula.names().stream()
                    .flatMap(name -> species(new Name(name)).stream())
                    .filter(species -> !drawn.contains(species))
                    .forEach(species -> modify(reaction, species, Effect.ACTIVATION));
        }
        return withheld;
    }

    private boolean isConstant(Expression factor) {
        return factor.names().stream().noneMatch(name -> name.equals(Syntax.TIME) || quantities.containsKey(name));
    }

    private Optional<Species> species(Expression factor) {
        return factor instanceof Name name && quantities.get(name.name()) instanceof Species species
                ? Optional.of(species)
                : Optional.empty();
    }

    /** Returns the molecules that meet, if the factors are powers of counts or falling factorials of them. */
    private Optional<Map<Species, Integer>> molecules(Map<Expression, Integer> factors) {
        Map<Species, Integer> molecules = new LinkedHashMap<>();
        for (var factor : factors.entrySet()) {
            Optional<Species> species = species(
                    factor.getKey() instanceof Operation operation
                            ? operation.operands().get(0)
                            : factor.getKey());
            if (species.isEmpty() || factor.getValue() < 0 || species.get().isSigned()) {
                return Optional.empty();
            }
            molecules.merge(species.get(), factor.getValue(), Integer::sum);
        }
        boolean fits = factors.keySet().stream().allMatch(Name.class::isInstance)
                || factors.equals(RateLaws.counts(molecules).stream()
                        .collect(Collectors.toMap(count -> count, count -> 1, Integer::sum)));
        return fits ? Optional.of(molecules) : Optional.empty();
    }

    private boolean massAction(Reaction reaction, Factors constant, Map<Species, Integer> molecules) {
        int order = molecules.values().stream().mapToInt(Integer::intValue).sum();
        reaction.setRate(constant.times(volume, order - 1).expression().text());
        if (!isInRange(reaction, Literals.REACTION__RATE)) {
            return false;
        }
        Map<Species, Integer> used = RateLaws.molecules(reaction);
        molecules.forEach((species, number) -> IntStream.range(used.getOrDefault(species, 0), number)
                .forEach(catalyst -> modify(reaction, species, Effect.ACTIVATION)));
        return true;
    }

    /** Recognises a constant times Hill functions of species, all with one exponent and one threshold. */
    private boolean hill(Reaction reaction, Factors constant, Map<Expression, Integer> factors) {
        Map<Species, Effect> regulators = new LinkedHashMap<>();
        Set<List<Expression>> shapes = new HashSet<>();
        factors.forEach((factor, power) -> {
            if (power == 1 && factor instanceof Operation call && call.operator() == Operator.HILL) {
                Expression exponent = call.operands().get(1);
                boolean represses = exponent instanceof Operation negated && negated.operator() == Operator.NEGATE;
                shapes.add(List.of(
                        represses ? ((Operation) exponent).operands().get(0) : exponent,
                        call.operands().get(2)));
                species(call.operands().get(0))
                        .ifPresent(
                                species -> regulators.put(species, represses ? Effect.REPRESSION : Effect.ACTIVATION));
            }
        });
        if (regulators.size() < factors.size()
                || shapes.size() != 1
                || !shape(reaction, constant, shapes.iterator().next())) {
            return false;
        }
        reaction.setLaw(RateLaw.HILL);
        if (regulators.containsValue(Effect.REPRESSION)
                || !List.copyOf(regulators.keySet())
                        .equals(reaction.getReactants().stream()
                                .map(Arc::getSpecies)
                                .toList())) {
            regulators.forEach((species, effect) -> modify(reaction, species, effect));
        }
        return true;
    }

    private boolean shape(Reaction reaction, Factors constant, List<Expression> exponentAndThreshold) {
        reaction.setRate(constant.times(volume, -1).expression().text());
        reaction.setExponent(exponentAndThreshold.get(0).text());
        reaction.setThreshold(new Factors(exponentAndThreshold.get(1))
                .times(volume, -1)
                .expression()
                .text());
        return Stream.of(Literals.REACTION__RATE, Literals.REACTION__EXPONENT, Literals.REACTION__THRESHOLD)
                .allMatch(attribute -> isInRange(reaction, attribute));
    }

    /** A formula may be negative, which a rate constant may not. */
    private boolean isInRange(Reaction reaction, EAttribute attribute) {
        try {
            values.number(reaction, attribute);
            return true;
        } catch (ModelException e) {
            // A fault in a parameter is reported there, and is no reason to change the law.
            return e.problem().element() != reaction;
        }
    }

    private static void modify(Reaction reaction, Species species, Effect effect) {
        Modifier modifier = LoopwrightFactory.eINSTANCE.createModifier();
        modifier.setSpecies(species);
        modifier.setEffect(effect);
        reaction.getModifiers().add(modifier);
    }
}
