package org.loopwright.sbml;

import static org.loopwright.sbml.SbmlWriter.attribute;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Constant;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Operator;
import org.loopwright.model.Annotated;
import org.loopwright.model.Arc;
import org.loopwright.model.Effect;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Modifier;
import org.loopwright.model.Parameter;
import org.loopwright.model.Participant;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.meaning.Values;

/** Writes the reactions of a pathway. A law is the propensity of a stochastic run. */
final class ReactionExport {
    private static final String INHIBITOR = attribute("sboTerm", "SBO:0000020");

    private final PathwayMath math;
    private final Values values;
    private final double volume;
    private final SbmlWriter out;

    ReactionExport(PathwayMath math, Values values, double volume, SbmlWriter out) {
        this.math = math;
        this.values = values;
        this.volume = volume;
        this.out = out;
    }

    void add(Reaction reaction) {
        Expression law = math.resolved(law(reaction), reaction);
        List<Annotated> read = law.names().stream()
                .flatMap(name -> math.meaning(name, reaction).stream())
                .toList();
        Set<String> globals = read.stream()
                .filter(element -> element.eContainer() != reaction)
                .map(math::id)
                .collect(Collectors.toSet());
        Identifiers localIds = Identifiers.forSbml();
        Map<Parameter, String> locals = new LinkedHashMap<>();
        reaction.getParameters()
                .forEach(local -> locals.put(local, localIds.of(local, Identifiers.sbmlId(local), globals)));
        String parameters = locals.entrySet().stream()
                .map(local -> out.element(
                        "localParameter",
                        local.getValue(),
                        local.getKey(),
                        SbmlWriter.number("value", values.get(local.getKey())),
                        "",
                        ""))
                .collect(Collectors.joining());
        out.add(
                "Reactions",
                out.element(
                        "reaction",
                        math.id(reaction),
                        reaction,
                        attribute("reversible", reaction.isReversible() && reaction.getLaw() == RateLaw.FORMULA),
                        reaction.getLaw() == RateLaw.MASS_ACTION ? MassActionMark.ANNOTATION : "",
                        SbmlWriter.reactionContent(
                                references(reaction.getReactants()),
                                references(reaction.getProducts()),
                                modifiers(reaction, read),
                                math.write(law, reaction, locals, false)
                                        + SbmlWriter.optional("listOfLocalParameters", parameters))));
    }

    /** SBML wants every species of a law among the reaction's own. */
    private String modifiers(Reaction reaction, List<Annotated> read) {
        Map<Annotated, String> terms = new LinkedHashMap<>();
        reaction.getModifiers()
                .forEach(modifier ->
                        terms.put(modifier.getSpecies(), modifier.getEffect() == Effect.REPRESSION ? INHIBITOR : ""));
        Set<Species> taking = Stream.concat(reaction.getReactants().stream(), reaction.getProducts().stream())
                .map(Arc::getSpecies)
                .collect(Collectors.toSet());
        read.stream()
                .filter(element -> element instanceof Species && !taking.contains(element))
                .forEach(species -> terms.putIfAbsent(species, ""));
        return terms.entrySet().stream()
                .map(term -> SbmlWriter.modifier(math.id(term.getKey()), term.getValue()))
                .collect(Collectors.joining());
    }

    private String references(List<Participant> side) {
        return side.stream().map(this::reference).collect(Collectors.joining());
    }

    private String reference(Participant participant) {
        String species = math.id(participant.getSpecies());
        if (MassActionMark.stoichiometry(participant) instanceof Constant number) {
            return SbmlWriter.reference(species, number.value());
        }
        String id = out.ids.fresh(math.id((Reaction) participant.eContainer()) + "_" + species);
        out.addRule("assignmentRule", id, math.of(participant, Literals.PARTICIPANT__STOICHIOMETRY_FORMULA));
        return SbmlWriter.tag(
                "speciesReference",
                attribute("id", id) + attribute("species", species) + attribute("constant", false),
                "");
    }

    private Expression law(Reaction reaction) {
        if (reaction.getLaw() == RateLaw.FORMULA) {
            return Expression.parse(reaction.getFormula());
        }
        Expression rate = Expression.parse(reaction.getRate());
        if (reaction.getLaw() == RateLaw.MASS_ACTION) {
            return MassActionMark.law(reaction, rate, volume);
        }
        Expression exponent = Expression.parse(reaction.getExponent());
        List<Arc> regulators =
                List.copyOf(reaction.getModifiers().isEmpty() ? reaction.getReactants() : reaction.getModifiers());
        return regulators.stream()
                .map(arc -> Expression.of(
                        Operator.HILL,
                        new Name(arc.getSpecies().getName()),
                        arc instanceof Modifier modifier && modifier.getEffect() == Effect.REPRESSION
                                ? Expression.of(Operator.NEGATE, exponent)
                                : exponent,
                        Expression.parse(reaction.getThreshold()).times(Expression.of(volume))))
                .reduce(rate.times(Expression.of(volume)), Expression::times);
    }
}
