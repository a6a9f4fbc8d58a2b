package org.loopwright.sbml;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.Markup;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.compile.ModelCompiler;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Operator;
import org.loopwright.expression.Syntax;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Term;
import org.loopwright.model.Arc;
import org.loopwright.model.Circuit;
import org.loopwright.model.Effect;
import org.loopwright.model.Event;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Modifier;
import org.loopwright.model.Network;
import org.loopwright.model.Parameter;
import org.loopwright.model.Participant;
import org.loopwright.model.Pathway;
import org.loopwright.model.PulseTrain;
import org.loopwright.model.Quantity;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Variable;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/**
 * Writes a pathway or circuit, under one condition, as SBML Level 3 Version 2 in molecules. An input is a boundary
 * species with an event at each step of its signal. A pathway keeps its parameters; a circuit's laws hold numbers.
 */
public final class SbmlExport {
    static final String NAMESPACE = "http://www.sbml.org/sbml/level3/version2/core";

    private final Network network;
    private final Values values;
    private final Compiled compiled;
    private final Identifiers ids = new Identifiers();
    private final Map<String, StringBuilder> lists = new LinkedHashMap<>();

    private final Set<Parameter> used = new LinkedHashSet<>();
    private final String compartment;

    private SbmlExport(Network network, Condition condition, ModelCompiler compiler) {
        this.network = network;
        values = condition.values();
        compiled = compiler.compile(network, condition);
        compiled.amounts().keySet().forEach(this::id);
        compartment = ids.fresh("cell");
        Stream.of("Compartments", "Species", "Parameters", "Rules", "Reactions", "Events")
                .forEach(list -> lists.put(list, new StringBuilder()));
    }

    /**
     * @param folder where the study's own files are
     * @param until how far a pulse train is written out
     */
    public static SbmlExport of(Network network, Condition condition, Path folder, double until) {
        boolean repeats = Names.study(network).getSignals().stream().anyMatch(PulseTrain.class::isInstance);
        var export = new SbmlExport(network, condition, new ModelCompiler(folder, repeats ? until : Double.MAX_VALUE));
        export.build();
        return export;
    }

    /** Returns the identifier of each species. */
    List<String> speciesIds() {
        return compiled.amounts().keySet().stream().map(this::id).toList();
    }

    public String text() {
        double seconds = Map.of("ms", 0.001, "min", 60.0, "h", 3600.0, "d", 86400.0)
                .getOrDefault(String.valueOf(Names.study(network).getTimeUnit()), 1.0);
        var out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<sbml xmlns=\"" + NAMESPACE
                + "\" level=\"3\" version=\"2\">\n");
        out.append("  <model" + named(ids.of(network, network.getName()), network.getName())
                + " substanceUnits=\"item\" extentUnits=\"item\" timeUnits=\"time_unit\">\n");
        out.append(
                "    <listOfUnitDefinitions>\n      <unitDefinition id=\"time_unit\"><listOfUnits><unit kind=\"second\" exponent=\"1\" scale=\"0\" multiplier=\""
                        + seconds + "\"/></listOfUnits></unitDefinition>\n    </listOfUnitDefinitions>\n");
        lists.forEach((name, items) -> out.append(
                items.isEmpty() ? "" : "    <listOf" + name + ">\n" + items + "    </listOf" + name + ">\n"));
        return out.append("  </model>\n</sbml>\n").toString();
    }

    private void build() {
        double volume = values.number(network, Literals.NETWORK__VOLUME);
        add(
                "Compartments",
                "<compartment id=\"" + compartment + "\" spatialDimensions=\"3\" size=\"" + volume
                        + "\" constant=\"true\"/>");
        ReactionNetwork numbers = compiled.network();
        for (String name : compiled.amounts().keySet()) {
            Optional<ReactionNetwork.Entry> entry = numbers.entries().stream()
                    .skip(1)
                    .filter(stored -> stored.name().equals(name))
                    .findFirst();
            add(
                    "Species",
                    "<species" + named(id(name), name) + " compartment=\"" + compartment + "\""
                            + entry.map(stored -> " initialAmount=\"" + stored.initial() + "\"")
                                    .orElse("") + " hasOnlySubstanceUnits=\"true\" boundaryCondition=\""
                            + entry.filter(stored -> stored.kind() == ReactionNetwork.Kind.COUNT)
                                    .isEmpty() + "\" constant=\"false\"/>");
        }
        if (network instanceof Pathway pathway) {
            addPathway(pathway, volume);
        } else {
            numbers.channels().forEach(this::addChannel);
        }
        numbers.inputs().forEach((slot, signal) -> {
            for (double time = signal.nextChange(0); Double.isFinite(time); time = signal.nextChange(time)) {
                addEvent(
                        numbers.name(slot) + "_step",
                        Expression.of(Operator.AT_LEAST, new Name(Syntax.TIME), Expression.of(time)),
                        false,
                        Map.of(numbers.name(slot), Expression.of(signal.at(time))),
                        network);
            }
        });
        used.forEach(parameter -> add(
                "Parameters",
                "<parameter" + named(id(parameter), Names.of(parameter)) + " value=\""
                        + Double.toString(values.get(parameter)).replace("Infinity", "INF")
                        + "\" constant=\"true\"/>"));
    }

    private void addPathway(Pathway pathway, double volume) {

        for (Quantity quantity : Names.quantities(pathway)) {
            Optional<EAttribute> formula = Features.formulaOf(quantity);
            if (quantity instanceof Variable) {
                add(
                        "Parameters",
                        "<parameter" + named(id(quantity.getName()), quantity.getName())
                                + (formula.isPresent()
                                        ? ""
                                        : " value=\"" + values.number(quantity, Literals.VARIABLE__INITIAL) + "\"")
                                + " constant=\"false\"/>");
            }
            formula.ifPresent(attribute -> add(
                    "Rules",
                    "<assignmentRule variable=\"" + id(quantity.getName()) + "\">"
                            + math(Expression.parse(quantity.eGet(attribute).toString()), false, quantity)
                            + "</assignmentRule>"));
        }
        for (Reaction reaction : pathway.getReactions()) {
            addReaction(
                    reaction.getName(),
                    counts(reaction.getReactants()),
                    counts(reaction.getProducts()),
                    reaction.getModifiers().stream()
                            .map(modifier -> modifier.getSpecies().getName())
                            .toList(),
                    law(reaction, volume),
                    reaction);
        }
        for (Event event : pathway.getEvents()) {
            Map<String, Expression> changes = new LinkedHashMap<>();
            event.getAssignments()
                    .forEach(assignment ->
                            changes.put(assignment.getTarget().getName(), Expression.parse(assignment.getFormula())));
            addEvent(event.getName(), Expression.parse(event.getTrigger()), event.isFiresAtStart(), changes, event);
        }
    }

    private static Map<String, Integer> counts(List<Participant> participants) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        participants.forEach(participant ->
                counts.merge(participant.getSpecies().getName(), participant.getStoichiometry(), Integer::sum));
        return counts;
    }

    private static Expression law(Reaction reaction, double volume) {
        if (reaction.getLaw() == RateLaw.FORMULA) {
            return Expression.parse(reaction.getFormula());
        }
        Expression rate = Expression.parse(reaction.getRate());
        if (reaction.getLaw() == RateLaw.MASS_ACTION) {
            List<Expression> factors = MassActionMark.factors(reaction);
            return factors.stream()
                    .reduce(
                            rate.times(Expression.of(Math.pow(volume, 1 - factors.size()))),
                            (left, right) -> new Expression.Operation(Operator.MULTIPLY, List.of(left, right)));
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

    private void addChannel(Channel channel) {
        ReactionNetwork numbers = compiled.network();
        Term change = channel.changes().get(0);
        Map<String, Integer> one = Map.of(numbers.name(change.slot()), 1);
        addReaction(
                channel.name(),
                change.count() < 0 ? one : Map.of(),
                change.count() > 0 ? one : Map.of(),
                List.of(),
                channel.propensity()
                        .replaceLeaves(leaf ->
                                leaf instanceof Expression.Slot slot ? new Name(numbers.name(slot.index())) : leaf),
                network);
    }

    private void addReaction(
            String name,
            Map<String, Integer> reactants,
            Map<String, Integer> products,
            List<String> drawn,
            Expression law,
            EObject owner) {
        // SBML wants every species of a law among the reaction's own.
        String modifiers = Stream.concat(
                        drawn.stream(),
                        law.names().stream()
                                .filter(read -> compiled.amounts().containsKey(read)
                                        && !reactants.containsKey(read)
                                        && !products.containsKey(read)))
                .distinct()
                .map(modifier -> "<modifierSpeciesReference species=\"" + id(modifier) + "\"/>")
                .collect(Collectors.joining());
        boolean massAction = owner instanceof Reaction reaction && reaction.getLaw() == RateLaw.MASS_ACTION;
        add(
                "Reactions",
                "<reaction" + named(ids.fresh(name), name) + " reversible=\"false\">"
                        + (massAction ? "\n        " + MassActionMark.ANNOTATION : "")
                        + list("Reactants", references(reactants)) + list("Products", references(products))
                        + list("Modifiers", modifiers)
                        + "\n        <kineticLaw>" + math(law, false, owner) + "</kineticLaw>\n      </reaction>");
    }

    private String references(Map<String, Integer> counts) {
        return counts.entrySet().stream()
                .map(count -> "<speciesReference species=\"" + id(count.getKey()) + "\" stoichiometry=\""
                        + count.getValue() + "\" constant=\"true\"/>")
                .collect(Collectors.joining());
    }

    private void addEvent(
            String name, Expression trigger, boolean firesAtStart, Map<String, Expression> changes, EObject owner) {
        add(
                "Events",
                "<event id=\"" + ids.fresh(name)
                        + "\" useValuesFromTriggerTime=\"true\">\n        <trigger initialValue=\"" + !firesAtStart
                        + "\" persistent=\"true\">" + math(trigger, true, owner) + "</trigger>"
                        + list(
                                "EventAssignments",
                                changes.entrySet().stream()
                                        .map(change -> "<eventAssignment variable=\"" + id(change.getKey()) + "\">"
                                                + math(change.getValue(), false, owner) + "</eventAssignment>")
                                        .collect(Collectors.joining()))
                        + "\n      </event>");
    }

    private String math(Expression expression, boolean isCondition, EObject owner) {
        Function<String, Optional<Parameter>> parameter =
                name -> network instanceof Circuit ? Optional.empty() : values.parameter(name, owner);
        boolean ownPi = parameter.apply(Syntax.PI).isPresent()
                || compiled.amounts().containsKey(Syntax.PI)
                || compiled.network().entries().stream()
                        .anyMatch(entry -> entry.name().equals(Syntax.PI));
        Expression resolved = !ownPi && expression.names().contains(Syntax.PI)
                ? expression.bind(name -> name.equals(Syntax.PI) ? Expression.of(Math.PI) : new Name(name))
                : expression;
        return new MathWriter(name -> parameter.apply(name).map(this::id).orElseGet(() -> id(name)))
                .math(resolved, isCondition);
    }

    private String id(String quantity) {
        return ids.of(quantity, quantity);
    }

    private String id(Parameter parameter) {
        used.add(parameter);
        return ids.of(parameter, Names.of(parameter));
    }

    private static String named(String id, String name) {
        return " id=\"" + id + "\"" + (id.equals(name) ? "" : " name=\"" + Markup.escape(name) + "\"");
    }

    private static String list(String name, String items) {
        return items.isEmpty() ? "" : "\n        <listOf" + name + ">" + items + "</listOf" + name + ">";
    }

    private void add(String list, String element) {
        lists.get(list).append("      ").append(element).append('\n');
    }
}
