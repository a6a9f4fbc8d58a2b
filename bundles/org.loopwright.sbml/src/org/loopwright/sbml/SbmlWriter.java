package org.loopwright.sbml;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.Markup;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Operator;
import org.loopwright.expression.Syntax;
import org.loopwright.kinetics.StepSignal;
import org.loopwright.model.Annotated;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Network;
import org.loopwright.model.meaning.Features;

/** Collects the elements of an SBML Level 3 Version 2 model, whose species are in molecules, and writes them in order. */
final class SbmlWriter {
    static final String NAMESPACE = "http://www.sbml.org/sbml/level3/version2/core";

    final Identifiers ids = Identifiers.forSbml();

    private final Map<String, StringBuilder> lists = new LinkedHashMap<>();
    private int metaids;

    /** The parts of an event, with their math already written. One that is absent is empty. */
    record EventMath(String trigger, String delay, String priority, Map<String, String> assignments) {}

    SbmlWriter() {
        Stream.of("UnitDefinitions", "Compartments", "Species", "Parameters", "Rules", "Reactions", "Events")
                .forEach(list -> lists.put(list, new StringBuilder()));
    }

    String text(Network network, OptionalDouble timeUnit) {
        String units = " substanceUnits=\"item\" extentUnits=\"item\""
                + (timeUnit.isPresent() ? " timeUnits=\"time_unit\"" : "");
        timeUnit.ifPresent(seconds -> add(
                "UnitDefinitions",
                "<unitDefinition id=\"time_unit\"><listOfUnits><unit kind=\"second\" exponent=\"1\" scale=\"0\""
                        + number("multiplier", seconds) + "/></listOfUnits></unitDefinition>"));
        var content = new StringBuilder("\n");
        lists.forEach((name, items) -> content.append(
                items.isEmpty() ? "" : "    <listOf" + name + ">\n" + items + "    </listOf" + name + ">\n"));
        String id = ids.fresh(network instanceof Annotated pathway ? Identifiers.sbmlId(pathway) : network.getName());
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<sbml xmlns=\"" + NAMESPACE
                + "\" level=\"3\" version=\"2\">\n  " + element("model", id, network, units, "", content + "  ")
                + "\n</sbml>\n";
    }

    void add(String list, String element) {
        lists.get(list).append("      ").append(element).append('\n');
    }

    /**
     * Returns an element with the name, notes and annotations of what it stands for.
     *
     * @param mark an annotation of Loopwright's own, or the empty text
     */
    String element(String tag, String id, Named source, String attributes, String mark, String content) {
        String name = source.getName();
        String documenting = "";
        String annotation = mark;
        if (source instanceof Annotated annotated) {
            name = Features.isGiven(source, Literals.ANNOTATED__DISPLAY_NAME)
                    ? annotated.getDisplayName()
                    : Identifiers.sbmlId(annotated);
            if (Features.isGiven(source, Literals.ANNOTATED__IDENTIFIERS)) {
                String metaid = "meta_" + ++metaids;
                documenting = attribute("metaid", metaid);
                annotation += Annotations.rdf(annotated, metaid);
            }
            documenting += String.valueOf(annotated.getSboTerm()).matches("SBO:\\d{7}")
                    ? attribute("sboTerm", annotated.getSboTerm())
                    : "";
        }
        return tag(
                tag,
                named(id, name) + documenting + attributes,
                Annotations.notes(source) + optional("annotation", annotation) + content);
    }

    static String named(String id, String name) {
        return attribute("id", id) + (id.equals(name) ? "" : attribute("name", name));
    }

    static String speciesAttributes(String compartment, boolean isBoundary) {
        return attribute("compartment", compartment)
                + attribute("hasOnlySubstanceUnits", true)
                + attribute("boundaryCondition", isBoundary)
                + attribute("constant", false);
    }

    /** Adds a compartment of constant size that stands for nothing in the study, and returns its identifier. */
    String addCompartment(String wanted, double size) {
        String id = ids.fresh(wanted);
        add(
                "Compartments",
                tag(
                        "compartment",
                        attribute("id", id) + " spatialDimensions=\"3\"" + number("size", size)
                                + attribute("constant", true),
                        ""));
        return id;
    }

    void addRule(String kind, String variable, String math) {
        add("Rules", tag(kind, attribute("variable", variable), math));
    }

    static String reference(String species, double stoichiometry) {
        return tag(
                "speciesReference",
                attribute("species", species) + number("stoichiometry", stoichiometry) + attribute("constant", true),
                "");
    }

    static String modifier(String species, String attributes) {
        return tag("modifierSpeciesReference", attribute("species", species) + attributes, "");
    }

    static String reactionContent(String reactants, String products, String modifiers, String law) {
        return optional("listOfReactants", reactants) + optional("listOfProducts", products)
                + optional("listOfModifiers", modifiers) + optional("kineticLaw", law) + "\n      ";
    }

    static String eventContent(EventMath math, boolean firesAtStart, boolean persistent) {
        return "\n        "
                + tag(
                        "trigger",
                        attribute("initialValue", !firesAtStart) + attribute("persistent", persistent),
                        math.trigger)
                + optional("priority", math.priority) + optional("delay", math.delay)
                + optional(
                        "listOfEventAssignments",
                        math.assignments.entrySet().stream()
                                .map(change -> tag(
                                        "eventAssignment", attribute("variable", change.getKey()), change.getValue()))
                                .collect(Collectors.joining()))
                + "\n      ";
    }

    void addEvent(String name, boolean valuesAtTrigger, String content) {
        add(
                "Events",
                tag(
                        "event",
                        attribute("id", ids.fresh(name)) + attribute("useValuesFromTriggerTime", valuesAtTrigger),
                        content));
    }

    /** Adds an event for each step of an input. */
    void addSteps(String species, StepSignal signal) {
        var writer = new MathWriter(name -> name);
        for (double time = signal.nextChange(0); Double.isFinite(time); time = signal.nextChange(time)) {
            var math = new EventMath(
                    writer.math(Expression.of(Operator.AT_LEAST, new Name(Syntax.TIME), Expression.of(time)), true),
                    "",
                    "",
                    Map.of(species, writer.math(Expression.of(signal.at(time)), false)));
            addEvent(species + "_step", true, eventContent(math, false, true));
        }
    }

    static String attribute(String name, Object value) {
        return " " + name + "=\"" + Markup.escape(value.toString()) + "\"";
    }

    static String number(String name, double value) {
        return attribute(name, Numbers.exact(value).replace("inf", "INF").replace("nan", "NaN"));
    }

    static String tag(String tag, String attributes, String content) {
        return "<" + tag + attributes + (content.isEmpty() ? "/>" : ">" + content + "</" + tag + ">");
    }

    /** Returns the element on a line of its own, unless it has no content. */
    static String optional(String tag, String content) {
        return content.isEmpty() ? "" : "\n        " + tag(tag, "", content);
    }
}
