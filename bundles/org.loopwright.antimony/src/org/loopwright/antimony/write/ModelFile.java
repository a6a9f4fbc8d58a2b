package org.loopwright.antimony.write;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.antimony.syntax.Annotations;
import org.loopwright.antimony.syntax.Functions;
import org.loopwright.antimony.syntax.Token;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Syntax;
import org.loopwright.kinetics.StepSignal;
import org.loopwright.model.Annotated;
import org.loopwright.model.Assignment;
import org.loopwright.model.Event;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Parameter;
import org.loopwright.model.Participant;
import org.loopwright.model.Pathway;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** A valid pathway under one condition, as a whole model that other tools can run. */
public final class ModelFile {
    private final FlatPathway flat;
    private final Pathway pathway;
    private final Map<Species, String> compartments = new HashMap<>();

    private ModelFile(Pathway original) {
        flat = new FlatPathway(original, name -> name.matches("\\w+") && !Functions.isReserved(name));
        pathway = flat.pathway;
    }

    /** @param inputs what each input species follows, by its name */
    public static String text(Pathway pathway, Values values, Map<String, StepSignal> inputs) {
        var file = new ModelFile(pathway);
        file.settle(values);
        for (Species species : file.pathway.getSpecies()) {
            String name = Names.of((Named) file.flat.original(species).orElseThrow());
            if (species.getKind() == SpeciesKind.INPUT) {
                file.follow(species, inputs.get(name));
            }
        }
        file.placeSpecies();
        file.pathway.getReactions().forEach(file::convertAmounts);
        return file.text();
    }

    /** Writes a number for each parameter that the condition changes, other than through those that it names. */
    private void settle(Values values) {
        for (Parameter copy : flat.study.getParameters()) {
            Parameter original = (Parameter) flat.original(copy).orElseThrow();
            double value = values.get(original);
            if (value != values.number(original, Literals.PARAMETER__VALUE)) {
                copy.setValue(Numbers.exact(value));
            }
        }
    }

    /** An input becomes a boundary species with an event at each step. */
    private void follow(Species input, StepSignal signal) {
        input.setKind(SpeciesKind.FIXED);
        input.setInitial(Numbers.exact(signal.at(0)));
        int step = 0;
        for (double time = signal.nextChange(0); Double.isFinite(time); time = signal.nextChange(time)) {
            Assignment change = LoopwrightFactory.eINSTANCE.createAssignment();
            change.setTarget(input);
            change.setFormula(Numbers.exact(signal.at(time)));
            Event event = LoopwrightFactory.eINSTANCE.createEvent();
            event.setName(flat.fresh(input.getName() + "_step" + ++step));
            event.setTrigger(Syntax.TIME + " >= " + Numbers.exact(time));
            event.setFiresAtStart(false);
            event.getAssignments().add(change);
            pathway.getEvents().add(event);
        }
    }

    private void placeSpecies() {
        if (!pathway.getVolume().equals("1") && !isValue(pathway.getVolume())) {
            Parameter cell = LoopwrightFactory.eINSTANCE.createParameter();
            cell.setName(flat.fresh("cell"));
            cell.setValue(pathway.getVolume());
            flat.study.getParameters().add(cell);
            pathway.setVolume(cell.getName());
        }
        Map<String, String> bySize = new HashMap<>();
        for (Species species : pathway.getSpecies()) {
            String size = Features.isGiven(species, Literals.SPECIES__COMPARTMENT)
                    ? species.getCompartment()
                    : pathway.getVolume();
            if (!size.equals("1")) {
                compartments.put(
                        species, bySize.computeIfAbsent(size, key -> isValue(size) ? size : flat.rule("cell", size)));
            }
        }
    }

    private boolean isValue(String name) {
        return Stream.<Named>concat(flat.study.getParameters().stream(), pathway.getVariables().stream())
                .anyMatch(value -> name.equals(value.getName()));
    }

    /** Antimony has no conversion factors, so they go into the stoichiometries. */
    private void convertAmounts(Reaction reaction) {
        List<Participant> converted = Stream.concat(reaction.getReactants().stream(), reaction.getProducts().stream())
                .filter(part -> part.getSpecies().getKind() == SpeciesKind.COUNTED
                        && !part.getSpecies().getConversionFactor().equals("1"))
                .toList();
        for (Participant part : converted) {
            part.setStoichiometryFormula(Expression.parse(
                            Objects.toString(part.getStoichiometryFormula(), Integer.toString(part.getStoichiometry())))
                    .times(Expression.parse(part.getSpecies().getConversionFactor()))
                    .text());
            flat.nameStoichiometry(part);
        }
    }

    private String text() {
        var writer = new PathwayWriter(flat, compartments, true, text -> text);
        String name = flat.fresh(pathway.getName());
        String body = Stream.of(
                        writer.text(),
                        timeUnit(),
                        writer.elements()
                                .map(element -> annotations(element, element.getName()))
                                .collect(Collectors.joining()))
                .filter(section -> !section.isEmpty())
                .collect(Collectors.joining("\n"));
        Set<String> used = Token.split(body).stream().map(Token::text).collect(Collectors.toSet());
        String functions = Functions.DEFINITIONS.keySet().stream()
                .sorted()
                .filter(function -> used.contains(function.symbol()))
                .map(function -> "function " + Functions.DEFINITIONS.get(function) + "\nend\n\n")
                .collect(Collectors.joining());
        String title = Features.isGiven(pathway, Literals.ANNOTATED__DISPLAY_NAME)
                ? name + " is " + PathwayWriter.quoted(pathway.getDisplayName()) + "\n"
                : "";
        return functions + "model " + name + "()\n" + body.replaceAll("(?m)^(?=.)", "  ") + "end\n" + title
                + annotations(pathway, name);
    }

    private String timeUnit() {
        String unit = String.valueOf(flat.study.getTimeUnit());
        return Annotations.SECONDS.containsKey(unit)
                ? "unit time_unit = " + Numbers.exact(Annotations.SECONDS.get(unit)) + " second\n"
                : "";
    }

    private static String annotations(Annotated element, String name) {
        var text = new StringBuilder();
        if (Objects.toString(element.getSboTerm(), "").matches("SBO:\\d{1,7}")) {
            text.append(
                    name + ".sboTerm = " + Integer.parseInt(element.getSboTerm().substring("SBO:".length())) + "\n");
        }
        for (String entry : Objects.toString(element.getIdentifiers(), "").split("\\s+")) {
            String[] parts = entry.split("=", 2);
            Annotations.wordFor(parts[0].replaceFirst(".*:", ""))
                    .filter(word -> parts.length == 2)
                    .ifPresent(word -> text.append(name + " " + word + " " + PathwayWriter.quoted(parts[1]) + "\n"));
        }
        return text.toString();
    }
}
