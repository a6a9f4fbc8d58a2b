package org.loopwright.sbml;

import static org.loopwright.sbml.SbmlWriter.attribute;
import static org.loopwright.sbml.SbmlWriter.number;
import static org.loopwright.sbml.SbmlWriter.tag;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.StepSignal;
import org.loopwright.model.Annotated;
import org.loopwright.model.Event;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Parameter;
import org.loopwright.model.Pathway;
import org.loopwright.model.Quantity;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.Study;
import org.loopwright.model.Variable;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** Writes a pathway with its names, and with the values of its parameters worked out. */
final class PathwayExport {
    private final Pathway pathway;
    private final Values values;
    private final SbmlWriter out;
    private final PathwayMath math;
    /** The identifier of the compartment for each formula of a size. The empty one is the pathway's volume. */
    private final Map<String, String> compartments = new HashMap<>();

    PathwayExport(Pathway pathway, Values values, ReactionNetwork network, SbmlWriter out) {
        this.pathway = pathway;
        this.values = values;
        this.out = out;
        math = new PathwayMath(pathway, values, out.ids);
        pathway.getReactions().forEach(math::id);
        Map<String, StepSignal> inputs = new HashMap<>();
        network.inputs().forEach((slot, signal) -> inputs.put(network.name(slot), signal));
        pathway.getSpecies()
                .forEach(species -> addSpecies(species, Optional.ofNullable(inputs.get(species.getName()))));
        pathway.getVariables().forEach(this::addVariable);
        var reactions = new ReactionExport(math, values, values.number(pathway, Literals.NETWORK__VOLUME), out);
        pathway.getReactions().forEach(reactions::add);
        pathway.getEvents().forEach(this::addEvent);
    }

    /** Adds the parameters that the math uses, those that are wanted, and all of them if the study is this model alone. */
    void addParameters(Set<Named> wanted) {
        Study study = Names.study(pathway);
        boolean isAlone = Names.networks(study).size() == 1
                && study.getSignals().isEmpty()
                && study.getDetections().isEmpty();
        study.getParameters().stream()
                .filter(parameter -> isAlone || math.isUsed(parameter) || wanted.contains(parameter))
                .forEach(parameter -> addValue(parameter, OptionalDouble.of(values.get(parameter))));
    }

    String id(Annotated element) {
        return math.id(element);
    }

    /** Returns the identifier of the species' compartment. A parameter or variable that gives its size is that compartment. */
    String compartment(Species species) {
        String size = Objects.toString(species.getCompartment(), "").strip();
        return compartments.computeIfAbsent(size, key -> {
            if (size.isEmpty()) {
                return out.addCompartment("cell", values.number(pathway, Literals.NETWORK__VOLUME));
            }
            return math.meaning(size, pathway)
                    .filter(element -> !(element instanceof Species))
                    .map(math::id)
                    .orElseGet(() -> {
                        String id = out.ids.fresh("compartment");
                        out.add(
                                "Compartments",
                                tag(
                                        "compartment",
                                        attribute("id", id) + " spatialDimensions=\"3\" constant=\"false\"",
                                        ""));
                        out.addRule("assignmentRule", id, math.of(species, Literals.SPECIES__COMPARTMENT));
                        return id;
                    });
        });
    }

    private void addSpecies(Species species, Optional<StepSignal> signal) {
        String attributes =
                SbmlWriter.speciesAttributes(compartment(species), species.getKind() != SpeciesKind.COUNTED);
        if (species.getKind() != SpeciesKind.COMPUTED) {
            attributes += number(
                    "initialAmount",
                    signal.map(input -> input.at(0))
                            .orElseGet(() -> values.number(species, Literals.SPECIES__INITIAL)));
        }
        if (species.getKind() == SpeciesKind.COUNTED && species.eIsSet(Literals.SPECIES__CONVERSION_FACTOR)) {
            attributes += attribute("conversionFactor", conversionFactor(species));
        }
        out.add("Species", out.element("species", id(species), species, attributes, "", ""));
        addRules(species);
        signal.ifPresent(input -> out.addSteps(id(species), input));
    }

    /** SBML takes a constant parameter for it, and nothing else. */
    private String conversionFactor(Species species) {
        String factor = species.getConversionFactor().strip();
        boolean isSize = pathway.getSpecies().stream()
                .anyMatch(other -> factor.equals(
                        Objects.toString(other.getCompartment(), "").strip()));
        return values.parameter(factor, pathway)
                .filter(parameter -> !isSize)
                .map(math::id)
                .orElseGet(() -> {
                    String id = out.ids.fresh(id(species) + "_conversion");
                    out.add(
                            "Parameters",
                            tag(
                                    "parameter",
                                    attribute("id", id)
                                            + number(
                                                    "value",
                                                    values.number(species, Literals.SPECIES__CONVERSION_FACTOR))
                                            + attribute("constant", true),
                                    ""));
                    return id;
                });
    }

    private void addVariable(Variable variable) {
        addValue(
                variable,
                Features.formulaOf(variable).isPresent()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(values.number(variable, Literals.VARIABLE__INITIAL)));
        addRules(variable);
    }

    private void addValue(Annotated element, OptionalDouble value) {
        boolean isCompartment = compartments.containsValue(id(element));
        String attributes = (isCompartment ? " spatialDimensions=\"3\"" : "")
                + (value.isPresent() ? number(isCompartment ? "size" : "value", value.getAsDouble()) : "")
                + attribute("constant", element instanceof Parameter);
        out.add(
                isCompartment ? "Compartments" : "Parameters",
                out.element(isCompartment ? "compartment" : "parameter", id(element), element, attributes, "", ""));
    }

    private void addRules(Quantity quantity) {
        Features.formulaOf(quantity)
                .ifPresent(formula -> out.addRule("assignmentRule", id(quantity), math.of(quantity, formula)));
        String derivative = math.of(quantity, Literals.QUANTITY__DERIVATIVE);
        if (!derivative.isEmpty()) {
            out.addRule("rateRule", id(quantity), derivative);
        }
    }

    private void addEvent(Event event) {
        Map<String, String> changes = new LinkedHashMap<>();
        event.getAssignments()
                .forEach(assignment ->
                        changes.put(id(assignment.getTarget()), math.of(assignment, Literals.ASSIGNMENT__FORMULA)));
        var parts = new SbmlWriter.EventMath(
                math.of(event, Literals.EVENT__TRIGGER),
                math.of(event, Literals.EVENT__DELAY),
                math.of(event, Literals.EVENT__PRIORITY),
                changes);
        out.add(
                "Events",
                out.element(
                        "event",
                        id(event),
                        event,
                        attribute("useValuesFromTriggerTime", event.isValuesAtTrigger()),
                        "",
                        SbmlWriter.eventContent(parts, event.isFiresAtStart(), event.isPersistent())));
    }
}
