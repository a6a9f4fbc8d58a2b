package org.loopwright.sbml.reading;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.loopwright.base.InputException;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Expression.Operation;
import org.loopwright.expression.Operator;
import org.loopwright.expression.Syntax;
import org.loopwright.model.Parameter;
import org.loopwright.model.Quantity;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;
import org.loopwright.sbml.Identifiers;
import org.sbml.jsbml.Compartment;
import org.sbml.jsbml.LocalParameter;
import org.sbml.jsbml.SBase;
import org.sbml.jsbml.SpeciesReference;

/**
 * What each identifier of an SBML model means in the study, where a species is a count: its amount times the system
 * size. The math that it takes is in SBML's terms, and what it returns is in the study's.
 */
final class Symbols {
    private static final int LONGEST_CHAIN = 200;

    final Identifiers names;
    /** Molecules for each unit of substance. */
    final Expression size;

    private final Equations equations;
    private final ImportLog log;
    private final Set<String> othersQuantities = new HashSet<>();
    private final Map<String, Expression> initials = new HashMap<>();
    private final Set<String> waiting = new HashSet<>();

    /** @param study may hold other models already, whose parameters this one shares no name with */
    Symbols(Equations equations, boolean scaled, Study study, ImportLog log) {
        this.log = log;
        this.equations = equations;
        names = Identifiers.forStudy(
                study.getParameters().stream().map(Parameter::getName).toList());
        study.getPathways()
                .forEach(
                        other -> Names.quantities(other).forEach(quantity -> othersQuantities.add(quantity.getName())));
        // An identifier that can stay as it is must not lose its place to one that has to change.
        equations.elements.keySet().stream().filter(Syntax::isName).sorted().forEach(this::name);
        size = scaled ? new Name(name("system size")) : Expression.ONE;
    }

    String name(String id) {
        boolean isParameter = !equations.varies(id) && !equations.isSpecies(id);
        return names.of(id, id, isParameter ? othersQuantities : Set.of());
    }

    Expression formula(Expression math) {
        return MathReader.bounded(math.bind(id -> meaning(id, false)));
    }

    /** Returns what the study stores for a symbol to which SBML gives the value: for a species, its count. */
    Expression stored(String id, Expression value) {
        return formula(value).times(perUnit(id, false));
    }

    /** Rounds a count that the system size has scaled. */
    Expression whole(Quantity quantity, Expression count) {
        boolean scaled = !size.is(1)
                && !count.is(0)
                && quantity instanceof Species species
                && species.getKind() == SpeciesKind.COUNTED;
        return scaled && log.choose(Choice.Kind.ROUNDING, "amounts")
                ? Expression.of(Operator.FLOOR, count.plus(Expression.of(0.5)))
                : count;
    }

    /** Returns how fast the stored value changes under its rate rule. A growing compartment adds to an amount. */
    Expression derivative(String id) {
        Expression change = stored(id, equations.rateRules.get(id));
        if (equations.elements.get(id) instanceof org.sbml.jsbml.Species species
                && equations.amountPerValue(species) instanceof Name compartment
                && equations.changesSmoothly(compartment.name())) {
            Expression volume = formula(compartment);
            return change.plus(new Name(name(id)).over(volume).times(Expression.of(Operator.RATE_OF, volume)));
        }
        return change;
    }

    /** Returns what turns the value that SBML gives a symbol into the stored one. */
    Expression perUnit(String id, boolean atStart) {
        return equations.elements.get(id) instanceof org.sbml.jsbml.Species species
                ? size.times(equations.amountPerValue(species).bind(compartment -> meaning(compartment, atStart)))
                : Expression.ONE;
    }

    /** Returns the stored value at time 0, over parameters alone. */
    Expression initial(String id) {
        if (!initials.containsKey(id)) {
            if (!waiting.add(id) || waiting.size() > LONGEST_CHAIN) {
                throw new InputException("the value of '" + id + "' depends on itself.");
            }
            Optional<Expression> math =
                    equations.definition(id).or(() -> Optional.ofNullable(equations.initialAssignments.get(id)));
            initials.put(
                    id,
                    MathReader.bounded(math.map(given -> atStart(given).times(perUnit(id, true)))
                            .orElseGet(() -> declared(id))));
            waiting.remove(id);
        }
        return initials.get(id);
    }

    private Expression atStart(Expression math) {
        if (math instanceof Operation operation) {
            return operation.operator() == Operator.RATE_OF
                    ? rateAtStart(operation.operands().get(0))
                    : Expression.of(
                            operation.operator(),
                            operation.operands().stream().map(this::atStart).toArray(Expression[]::new));
        }
        return math.bind(id -> meaning(id, true));
    }

    private Expression rateAtStart(Expression operand) {
        if (!(operand instanceof Name name) || !waiting.add("rateOf " + name.name())) {
            throw new InputException("its math takes rateOf a formula, or of something whose rate depends on itself.");
        }
        Expression rate = atStart(equations.rateOf(name.name()));
        waiting.remove("rateOf " + name.name());
        return rate;
    }

    /** Tells whether the file gives the symbol no value, in any way. */
    boolean isUnset(String id) {
        return equations.elements.get(id) instanceof org.sbml.jsbml.QuantityWithUnit quantity
                && !quantity.isSetValue()
                && !equations.assignmentRules.containsKey(id)
                && !equations.initialAssignments.containsKey(id);
    }

    private Expression declared(String id) {
        SBase element = equations.elements.get(id);
        if (element instanceof SpeciesReference reference) {
            return Expression.of(Equations.declared(reference));
        }
        if (isUnset(id)) {
            if (element instanceof Compartment) {
                return Expression.ONE;
            }
            if (equations.isSpecies(id) || !equations.isRead(id)) {
                log.warn("'" + id + "' has no initial value, and starts at 0.");
                return Expression.ZERO;
            }
            throw new InputException("'" + id + "' has no initial value. Give it one.");
        }
        Expression value = Expression.of(((org.sbml.jsbml.QuantityWithUnit) element).getValue());
        if (!(element instanceof org.sbml.jsbml.Species species) || value.is(0)) {
            return value;
        }
        return value.times(species.isSetInitialAmount() ? Expression.ONE : meaning(species.getCompartment(), true))
                .times(size);
    }

    private Expression meaning(String id, boolean atStart) {
        if (id.equals(MathReader.TIME)) {
            return atStart ? Expression.ZERO : new Name(Syntax.TIME);
        }
        if (!equations.elements.containsKey(id)) {
            throw new InputException("its math uses '" + id + "', which the model does not define.");
        }
        if (equations.elements.get(id) instanceof LocalParameter && !isShared(id)) {
            return atStart ? declared(id) : new Name(id);
        }
        boolean changes = equations.isSpecies(id) || equations.varies(id);
        return (atStart && changes ? initial(id) : new Name(name(id))).over(perUnit(id, atStart));
    }

    /** Tells whether a local parameter has to be the study's, because math outside its reaction uses that one's rate. */
    boolean isShared(String local) {
        return equations.isRead(local.substring(0, local.indexOf('.')));
    }
}
