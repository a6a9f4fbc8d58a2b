package org.loopwright.experiment.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.Suggestions;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.expression.Expression;
import org.loopwright.model.Annotated;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Network;
import org.loopwright.model.Node;
import org.loopwright.model.Parameter;
import org.loopwright.model.Pathway;
import org.loopwright.model.Reaction;
import org.loopwright.model.Simulation;
import org.loopwright.model.Species;
import org.loopwright.model.Variable;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/**
 * One quantity that a simulation shows.
 *
 * @param heading what its columns and measures are called
 * @param element a species, node, variable or parameter
 */
public record Column(String heading, Named element, boolean isConcentration) {
    /** Returns the columns that the simulation asks for, or else every species. */
    public static List<Column> of(Simulation simulation) {
        List<Named> amounts = amounts(simulation.getNetwork());
        if (!Features.isGiven(simulation, Literals.SIMULATION__SHOW)) {
            return amounts.stream()
                    .map(amount -> new Column(Names.of(amount), amount, false))
                    .toList();
        }
        Map<String, Named> choices = choices(simulation, amounts);
        List<Column> columns = Stream.of(simulation.getShow().split(","))
                .map(String::strip)
                .filter(entry -> !entry.isEmpty())
                .map(entry -> named(entry, choices))
                .distinct()
                .toList();
        if (columns.isEmpty()) {
            throw new InputException(
                    "No column is named to show. Give names with commas between them, such as A,[B],k.");
        }
        return columns;
    }

    private static List<Named> amounts(@Nullable Network network) {
        return network == null
                ? List.of()
                : network.eContents().stream()
                        .filter(part -> part instanceof Species || part instanceof Node)
                        .map(Named.class::cast)
                        .toList();
    }

    /** Returns what each name means. An SBML id goes before a name, and the network's own before a parameter. */
    private static Map<String, Named> choices(Simulation simulation, List<Named> amounts) {
        List<Named> all = new ArrayList<>(amounts);
        if (simulation.getNetwork() instanceof Pathway pathway) {
            all.addAll(pathway.getVariables());
        }
        all.addAll(Names.parameters(Names.study(simulation)));
        Map<String, Named> choices = new LinkedHashMap<>();
        all.forEach(element -> choices.putIfAbsent(idOf(element), element));
        all.forEach(element -> choices.putIfAbsent(Names.of(element), element));
        return choices;
    }

    private static String idOf(Named element) {
        boolean hasId = element instanceof Annotated
                && !(element.eContainer() instanceof Reaction)
                && Features.isGiven(element, Literals.ANNOTATED__SBML_ID);
        return hasId ? ((Annotated) element).getSbmlId() : Names.of(element);
    }

    private static Column named(String entry, Map<String, Named> choices) {
        boolean concentration = entry.startsWith("[") && entry.endsWith("]");
        String name = concentration ? entry.substring(1, entry.length() - 1).strip() : entry;
        if (!choices.containsKey(name)) {
            throw new InputException("There is no species, variable or parameter '" + name + "' to show. "
                    + Suggestions.among(name, choices.keySet()));
        }
        Named element = choices.get(name);
        var column = new Column(concentration ? "[" + idOf(element) + "]" : idOf(element), element, concentration);
        if (concentration && !column.isSpecies()) {
            throw new InputException(
                    "'" + name + "' is not a species, so it has no concentration to show. Leave out the brackets.");
        }
        return column;
    }

    private boolean isSpecies() {
        return element instanceof Species || element instanceof Node;
    }

    /** Returns what kind of number it is, in lower case. */
    String noun() {
        return isConcentration ? "concentration" : isSpecies() ? "count" : "value";
    }

    /** Returns its part of a measure's name: the element itself where it can be, so that a renaming is followed. */
    Object measurePart() {
        return heading.equals(Names.of(element)) ? element : heading;
    }

    /** Returns its value as a function of the compiled network's state. */
    Expression in(Compiled compiled, Values values) {
        if (element instanceof Parameter parameter) {
            return Expression.of(values.get(parameter));
        }
        if (element instanceof Variable variable) {
            return compiled.scope().orElseThrow().valueOf(variable);
        }
        Expression amount = compiled.amounts().get(element.getName());
        if (!isConcentration) {
            return amount;
        }
        return amount.over(
                element instanceof Species species
                        ? compiled.scope().orElseThrow().compartmentOf(species)
                        : Expression.of(values.number(element.eContainer(), Literals.NETWORK__VOLUME)));
    }
}
