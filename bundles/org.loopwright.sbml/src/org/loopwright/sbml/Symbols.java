package org.loopwright.sbml;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Syntax;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.Compartment;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.SBase;
import org.sbml.jsbml.SpeciesReference;
import org.sbml.jsbml.Symbol;

/**
 * What each identifier of an SBML model means in the study, where a species is a count: its amount times the system
 * size. Names in the results are the study's.
 */
final class Symbols {
    private static final int LONGEST_CHAIN = 200;

    final Identifiers names = new Identifiers();
    /** Molecules for each unit of substance. */
    final Expression size;

    private final Model model;
    private final MathReader math;
    private final Set<String> assigned = new HashSet<>();
    private final Set<String> waiting = new HashSet<>();

    Symbols(Model model, boolean scaled) {
        this.model = model;
        math = new MathReader(model);
        model.getListOfSpecies().forEach(species -> name(species.getId()));
        model.getListOfParameters().forEach(parameter -> name(parameter.getId()));
        model.getListOfCompartments().forEach(compartment -> name(compartment.getId()));
        size = scaled ? new Name(names.fresh("system_size")) : Expression.ONE;
        model.getListOfEvents()
                .forEach(event -> event.getListOfEventAssignments()
                        .forEach(assignment -> assigned.add(assignment.getVariable())));
    }

    String name(String id) {
        return names.of(id, id);
    }

    boolean hasRule(String id) {
        return model.getAssignmentRuleByVariable(id) != null;
    }

    boolean varies(String id) {
        return assigned.contains(id) || hasRule(id);
    }

    Expression read(@Nullable ASTNode node) {
        return math.read(node);
    }

    /** Returns a formula in the study's terms. */
    Expression formula(Expression raw, Map<String, Expression> locals) {
        return MathReader.bounded(raw.bind(id -> locals.containsKey(id) ? locals.get(id) : meaning(id, false)));
    }

    /** Returns what the study stores for a symbol to which SBML gives the value: for a species, its count. */
    Expression stored(String id, Expression value, boolean atStart) {
        return model.getSpecies(id) == null ? value : value.times(perUnit(model.getSpecies(id), atStart));
    }

    private Expression perUnit(org.sbml.jsbml.Species species, boolean atStart) {
        Compartment compartment = species.getCompartmentInstance();
        boolean amount =
                species.getHasOnlySubstanceUnits() || compartment != null && compartment.getSpatialDimensions() == 0;
        return amount ? size : size.times(meaning(species.getCompartment(), atStart));
    }

    /** Returns the stored value at time 0, over parameters alone. */
    Expression initial(Symbol symbol) {
        String id = symbol.getId();
        return guarded(id, () -> {
            ASTNode node = hasRule(id)
                    ? model.getAssignmentRuleByVariable(id).getMath()
                    : model.getInitialAssignmentBySymbol(id) == null
                            ? null
                            : model.getInitialAssignmentBySymbol(id).getMath();
            return node == null ? declared(symbol) : stored(id, read(node).bind(used -> meaning(used, true)), true);
        });
    }

    private Expression declared(Symbol symbol) {
        if (!symbol.isSetValue() || Double.isNaN(symbol.getValue())) {
            if (symbol instanceof Compartment) {
                return Expression.ONE;
            }
            throw new InputException("'" + symbol.getId() + "' has no initial value.");
        }
        Expression value = Expression.of(symbol.getValue());
        if (!(symbol instanceof org.sbml.jsbml.Species species) || value.is(0)) {
            return value;
        }
        return species.isSetInitialAmount()
                ? value.times(size)
                : value.times(meaning(species.getCompartment(), true)).times(size);
    }

    private Expression meaning(String id, boolean atStart) {
        if (id.equals(MathReader.TIME)) {
            return atStart ? Expression.ZERO : new Name(Syntax.TIME);
        }
        SBase element = model.findNamedSBase(id);
        if (element instanceof org.sbml.jsbml.Species species) {
            return (atStart ? initial(species) : new Name(name(id))).over(perUnit(species, atStart));
        }
        if (element instanceof Symbol symbol) {
            return atStart && varies(id) ? initial(symbol) : new Name(name(id));
        }
        if (element instanceof SpeciesReference reference && reference.isSetStoichiometry()) {
            return Expression.of(reference.getStoichiometry());
        }
        if (element instanceof org.sbml.jsbml.Reaction reaction && reaction.isSetKineticLaw()) {
            return rate(reaction, atStart);
        }
        throw new InputException("its math uses '" + id + "', which the model does not define.");
    }

    private Expression rate(org.sbml.jsbml.Reaction reaction, boolean atStart) {
        var law = reaction.getKineticLaw();
        return guarded(
                reaction.getId(),
                () -> read(law.getMath())
                        .bind(id -> law.getLocalParameter(id) == null
                                ? meaning(id, atStart)
                                : Expression.of(law.getLocalParameter(id).getValue())));
    }

    private Expression guarded(String id, Supplier<Expression> work) {
        if (!waiting.add(id) || waiting.size() > LONGEST_CHAIN) {
            throw new InputException("the value of '" + id + "' depends on itself.");
        }
        Expression result = MathReader.bounded(work.get());
        waiting.remove(id);
        return result;
    }
}
