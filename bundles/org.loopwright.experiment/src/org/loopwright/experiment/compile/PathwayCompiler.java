package org.loopwright.experiment.compile;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Operator;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.Term;
import org.loopwright.model.Arc;
import org.loopwright.model.Effect;
import org.loopwright.model.Event;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Modifier;
import org.loopwright.model.Participant;
import org.loopwright.model.Pathway;
import org.loopwright.model.Quantity;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Formulas;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** Compiles one pathway under one condition. docs/reference/pathways.md gives the rate laws. */
final class PathwayCompiler {
    private final Pathway pathway;
    private final Condition condition;
    private final ModelCompiler compiler;
    private final Values values;
    private final ReactionNetwork.Builder builder = ReactionNetwork.builder();
    private final Map<Quantity, Integer> slots = new HashMap<>();
    private final Formulas formulas;

    PathwayCompiler(Pathway pathway, Condition condition, ModelCompiler compiler) {
        this.pathway = pathway;
        this.condition = condition;
        this.compiler = compiler;
        values = condition.values();
        formulas = new Formulas(
                pathway,
                values,
                new Expression.Slot(ReactionNetwork.TIME),
                quantity -> new Expression.Slot(slots.get(quantity)));
    }

    Compiled compile() {
        for (Quantity quantity : Names.quantities(pathway)) {
            if (Features.formulaOf(quantity).isEmpty()) {
                slots.put(quantity, addSlot(quantity));
            }
        }
        double volume = values.number(pathway, Literals.NETWORK__VOLUME);
        pathway.getReactions().forEach(reaction -> add(reaction, volume));
        for (Event event : pathway.getEvents()) {
            Map<Integer, Expression> assignments = new TreeMap<>();
            event.getAssignments()
                    .forEach(assignment -> assignments.put(
                            slots.get(assignment.getTarget()),
                            formulas.bind(assignment, Literals.ASSIGNMENT__FORMULA)));
            builder.add(new ReactionNetwork.Switch(
                    event.getName(),
                    formulas.bind(event, Literals.EVENT__TRIGGER),
                    event.isFiresAtStart(),
                    assignments));
        }
        Map<String, Expression> amounts = new LinkedHashMap<>();
        pathway.getSpecies().forEach(species -> amounts.put(species.getName(), formulas.valueOf(species)));
        return new Compiled(builder.build(), amounts);
    }

    private int addSlot(Quantity quantity) {
        if (!(quantity instanceof Species species)) {
            return builder.add(quantity.getName(), Kind.REAL, values.number(quantity, Literals.VARIABLE__INITIAL));
        }
        double initial = values.number(species, Literals.SPECIES__INITIAL);
        if (species.getKind() == SpeciesKind.INPUT) {
            return builder.addInput(
                    species.getName(), Kind.LEVEL, compiler.signalOf(species, species.getSignal(), initial, condition));
        }
        return builder.add(
                species.getName(), species.getKind() == SpeciesKind.COUNTED ? Kind.COUNT : Kind.LEVEL, initial);
    }

    private void add(Reaction reaction, double volume) {
        List<Term> reactants = terms(reaction.getReactants());
        List<Term> products = terms(reaction.getProducts());
        if (reaction.getLaw() == RateLaw.MASS_ACTION) {
            List<Term> catalysts = terms(reaction.getModifiers());
            // A computed species has no slot, and enters the law by its formula.
            Expression constant = Expression.of(values.number(reaction, Literals.REACTION__RATE));
            for (Arc arc : Stream.<Arc>concat(reaction.getReactants().stream(), reaction.getModifiers().stream())
                    .toList()) {
                if (!slots.containsKey(arc.getSpecies())) {
                    constant = constant.times(Expression.of(
                            Operator.POWER,
                            formulas.valueOf(arc.getSpecies()).over(Expression.of(volume)),
                            Expression.of(count(arc))));
                }
            }
            builder.addMassAction(
                    reaction.getName(),
                    constant,
                    volume,
                    Stream.concat(reactants.stream(), catalysts.stream()).toList(),
                    Stream.concat(products.stream(), catalysts.stream()).toList());
        } else {
            builder.addReaction(
                    reaction.getName(),
                    reaction.getLaw() == RateLaw.HILL
                            ? hill(reaction, volume)
                            : formulas.bind(reaction, Literals.REACTION__FORMULA),
                    reactants,
                    products);
        }
    }

    private Expression hill(Reaction reaction, double volume) {
        Expression law = Expression.of(values.number(reaction, Literals.REACTION__RATE) * volume);
        double exponent = values.number(reaction, Literals.REACTION__EXPONENT);
        double threshold = values.number(reaction, Literals.REACTION__THRESHOLD) * volume;
        List<Arc> regulators =
                List.copyOf(reaction.getModifiers().isEmpty() ? reaction.getReactants() : reaction.getModifiers());
        for (Arc regulator : regulators) {
            law = law.times(hill(
                    formulas.valueOf(regulator.getSpecies()),
                    regulator instanceof Modifier modifier ? modifier.getEffect() : Effect.ACTIVATION,
                    exponent,
                    threshold));
        }
        return law;
    }

    /** Returns the Hill function of a count, between 0 and 1. */
    static Expression hill(Expression count, Effect effect, double exponent, double thresholdCount) {
        return Expression.of(
                Operator.HILL,
                count,
                Expression.of(effect == Effect.REPRESSION ? -exponent : exponent),
                Expression.of(thresholdCount));
    }

    private List<Term> terms(List<? extends Arc> arcs) {
        return arcs.stream()
                .filter(arc -> slots.containsKey(arc.getSpecies()))
                .map(arc -> new Term(slots.get(arc.getSpecies()), count(arc)))
                .toList();
    }

    private static int count(Arc arc) {
        return arc instanceof Participant participant ? participant.getStoichiometry() : 1;
    }
}
