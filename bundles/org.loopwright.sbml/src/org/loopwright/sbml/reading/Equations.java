package org.loopwright.sbml.reading;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Name;
import org.sbml.jsbml.AbstractMathContainer;
import org.sbml.jsbml.Compartment;
import org.sbml.jsbml.ExplicitRule;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Rule;
import org.sbml.jsbml.SBase;
import org.sbml.jsbml.SpeciesReference;
import org.sbml.jsbml.Symbol;

/**
 * All the mathematics of an SBML model, read once and in SBML's own terms. A local parameter is named reaction.id, so
 * that no law or rule that is written out inside another can be captured by it. A rule without math has no effect.
 */
final class Equations {
    /** The compartments, parameters, species, reactions, local parameters and named stoichiometries. */
    final Map<String, SBase> elements = new HashMap<>();

    final Map<String, Expression> assignmentRules = new HashMap<>();
    final Map<String, Expression> rateRules = new HashMap<>();
    final Map<String, Expression> initialAssignments = new HashMap<>();
    final Map<String, Expression> laws = new HashMap<>();

    private final Model model;
    private final MathReader reader;
    private final Map<AbstractMathContainer, Expression> known = new IdentityHashMap<>();
    private final Set<String> read = new HashSet<>();
    private final Set<String> assignedByEvents = new HashSet<>();

    Equations(CoreModel core) {
        model = core.model();
        reader = new MathReader(core);
        Stream.<List<? extends Symbol>>of(
                        model.getListOfCompartments(), model.getListOfParameters(), model.getListOfSpecies())
                .flatMap(List::stream)
                .forEach(symbol -> elements.put(symbol.getId(), symbol));
        model.getListOfSpecies().forEach(species -> read.add(conversionFactor(species)));
        for (Rule rule : model.getListOfRules()) {
            if (rule instanceof ExplicitRule explicit) {
                add(rule.isRate() ? rateRules : assignmentRules, explicit.getVariable(), rule);
            }
        }
        model.getListOfInitialAssignments().forEach(start -> add(initialAssignments, start.getVariable(), start));
        model.getListOfReactions()
                .forEach(reaction -> Unsupported.within("reaction '" + reaction.getId() + "'", () -> add(reaction)));
        model.getListOfEvents().forEach(event -> Unsupported.within("event '" + event.getId() + "'", () -> add(event)));
        Stream.of(assignmentRules.keySet(), rateRules.keySet(), initialAssignments.keySet(), assignedByEvents)
                .flatMap(Set::stream)
                .filter(id -> !(elements.get(id) instanceof Symbol || elements.get(id) instanceof SpeciesReference))
                .findFirst()
                .ifPresent(id -> {
                    throw new InputException("it assigns to '" + id + "', which the model does not define.");
                });
    }

    private void add(Map<String, Expression> equations, String id, AbstractMathContainer math) {
        Unsupported.within(
                "the equation for '" + id + "'", () -> of(math).ifPresent(value -> equations.put(id, value)));
    }

    @SuppressWarnings("deprecation")
    private void add(org.sbml.jsbml.Reaction reaction) {
        String prefix = reaction.getId() + ".";
        elements.put(reaction.getId(), reaction);
        reaction.getKineticLaw()
                .getListOfLocalParameters()
                .forEach(local -> elements.put(prefix + local.getId(), local));
        Expression law = reader.read(reaction.getKineticLaw().getMath())
                .bind(id -> new Name(elements.containsKey(prefix + id) ? prefix + id : id));
        laws.put(reaction.getId(), law);
        read.addAll(law.names());
        for (SpeciesReference reference : participants(reaction)) {
            if (reference.isSetId()) {
                elements.putIfAbsent(reference.getId(), reference);
            }
            of(reference.getStoichiometryMath());
        }
    }

    private void add(org.sbml.jsbml.Event event) {
        of(event.getTrigger());
        of(event.getDelay());
        of(event.getPriority());
        event.getListOfEventAssignments()
                .forEach(change -> of(change).ifPresent(value -> assignedByEvents.add(change.getVariable())));
    }

    static List<SpeciesReference> participants(org.sbml.jsbml.Reaction reaction) {
        return Stream.concat(reaction.getListOfReactants().stream(), reaction.getListOfProducts().stream())
                .toList();
    }

    /** Returns the math of a part, unless the part or its math is absent. */
    Optional<Expression> of(@Nullable AbstractMathContainer part) {
        if (part == null || !part.isSetMath()) {
            return Optional.empty();
        }
        return Optional.of(known.computeIfAbsent(part, key -> {
            Expression math = reader.read(key.getMath());
            read.addAll(math.names());
            return math;
        }));
    }

    /** Tells whether any math, or a conversion factor, uses the identifier. */
    boolean isRead(String id) {
        return read.contains(id);
    }

    boolean varies(String id) {
        return changesSmoothly(id) || assignedByEvents.contains(id) || laws.containsKey(id);
    }

    boolean changesSmoothly(String id) {
        return assignmentRules.containsKey(id) || rateRules.containsKey(id);
    }

    /** Returns what the identifier equals at all times: its rule or, for a reaction, its law. */
    Optional<Expression> definition(String id) {
        return Optional.ofNullable(assignmentRules.getOrDefault(id, laws.get(id)));
    }

    boolean isSpecies(String id) {
        return elements.get(id) instanceof org.sbml.jsbml.Species;
    }

    /** Returns the identifiers that the math uses, itself or through rules. */
    Set<String> dependencies(Expression math) {
        Set<String> found = new HashSet<>();
        Deque<String> waiting = new ArrayDeque<>(math.names());
        while (!waiting.isEmpty()) {
            String id = waiting.pop();
            if (found.add(id)) {
                definition(id).ifPresent(rule -> waiting.addAll(rule.names()));
            }
        }
        return found;
    }

    /** Returns the parameter that multiplies what reactions do to the species, or the empty text. */
    String conversionFactor(org.sbml.jsbml.Species species) {
        return species.isSetConversionFactor() ? species.getConversionFactor() : model.getConversionFactor();
    }

    /** Returns what the species' identifier is multiplied by to give its amount: its compartment, or 1. */
    Expression amountPerValue(org.sbml.jsbml.Species species) {
        return species.getHasOnlySubstanceUnits() || !hasSize(species)
                ? Expression.ONE
                : new Name(species.getCompartment());
    }

    /** A compartment of no dimensions has no size, unless it is given one. */
    boolean hasSize(org.sbml.jsbml.Species species) {
        if (!(elements.get(species.getCompartment()) instanceof Compartment compartment)) {
            throw new InputException("there is no compartment '" + species.getCompartment() + "'.");
        }
        return compartment.getSpatialDimensions() != 0 || model.getLevel() > 2 && compartment.isSetSize();
    }

    /** Returns the stoichiometry, which is its identifier if math may use or change it. */
    @SuppressWarnings("deprecation")
    Expression stoichiometry(SpeciesReference reference) {
        return of(reference.getStoichiometryMath())
                .orElseGet(
                        () -> isSymbol(reference) ? new Name(reference.getId()) : Expression.of(declared(reference)));
    }

    static double declared(SpeciesReference reference) {
        return reference.isSetStoichiometry() ? reference.getStoichiometry() : 1;
    }

    boolean isSymbol(SpeciesReference reference) {
        String id = reference.getId();
        return elements.get(id) == reference && (isRead(id) || varies(id) || initialAssignments.containsKey(id));
    }

    /** Returns how fast the identifier's value changes, from the rule or the reactions that change it. */
    Expression rateOf(String id) {
        Unsupported.refuseIf(definition(id).isPresent(), "an initial value that uses rateOf the computed '" + id + "'");
        if (rateRules.containsKey(id) || !(elements.get(id) instanceof org.sbml.jsbml.Species species)) {
            return rateRules.getOrDefault(id, Expression.ZERO);
        }
        Expression change = Expression.ZERO;
        for (var reaction :
                species.getBoundaryCondition() ? List.<org.sbml.jsbml.Reaction>of() : model.getListOfReactions()) {
            Expression net = total(reaction.getListOfProducts(), id).minus(total(reaction.getListOfReactants(), id));
            change = net.is(0) ? change : change.plus(net.times(laws.get(reaction.getId())));
        }
        String factor = conversionFactor(species);
        change = change.times(factor.isEmpty() ? Expression.ONE : new Name(factor));
        return amountPerValue(species) instanceof Name volume
                ? change.minus(new Name(id).times(rateOf(volume.name()))).over(volume)
                : change;
    }

    private Expression total(List<SpeciesReference> side, String species) {
        return side.stream()
                .filter(reference -> reference.getSpecies().equals(species))
                .map(this::stoichiometry)
                .reduce(Expression.ZERO, Expression::plus);
    }
}
