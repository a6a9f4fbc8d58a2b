package org.loopwright.sbml;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Name;
import org.loopwright.expression.Operator;
import org.loopwright.expression.Syntax;
import org.loopwright.model.Assignment;
import org.loopwright.model.Event;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.Modifier;
import org.loopwright.model.Named;
import org.loopwright.model.Parameter;
import org.loopwright.model.Participant;
import org.loopwright.model.Pathway;
import org.loopwright.model.Quantity;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.Study;
import org.loopwright.model.Variable;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.validation.Validator;
import org.sbml.jsbml.EventAssignment;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.SBMLReader;
import org.sbml.jsbml.SpeciesReference;
import org.sbml.jsbml.Symbol;
import org.sbml.jsbml.UnitDefinition;

/** Reads an SBML model of Level 2 or 3 as a study with one pathway. docs/reference/sbml.md says what becomes of each part. */
public final class SbmlImport {
    private static final LoopwrightFactory NEW = LoopwrightFactory.eINSTANCE;
    private static final Map<Double, String> TIME_UNITS =
            Map.of(0.001, "ms", 1.0, "s", 60.0, "min", 3600.0, "h", 86400.0, "d");

    /** The term of the Systems Biology Ontology. */
    private static final int EMPTY_SET = 291;

    private final Model model;
    private final Symbols symbols;
    private final Consumer<String> notes;
    private final Study study = NEW.createStudy();
    private final Pathway pathway = NEW.createPathway();
    private final Map<String, Quantity> quantities = new HashMap<>();

    private SbmlImport(Model model, boolean scaled, Consumer<String> notes) {
        this.model = model;
        this.notes = notes;
        symbols = new Symbols(model, scaled);
    }

    /**
     * @param systemSize molecules for each unit of substance; without it, amounts are taken as they are
     * @param notes hears how the model was read, where that was a choice
     */
    public static Study read(byte[] bytes, Path file, OptionalDouble systemSize, Consumer<String> notes) {
        if (systemSize.stream().anyMatch(size -> !(size > 0 && Double.isFinite(size)))) {
            throw new InputException("The system size must be finite and above 0.");
        }
        String text = SbmlFiles.checkedText(bytes, file);
        Study study;
        try {
            Model model = new SBMLReader().readSBMLFromString(text).getModel();
            if (model == null) {
                throw new InputException("it holds no model.");
            }
            Unsupported.refuse(model);
            study = new SbmlImport(model, systemSize.isPresent(), note -> notes.accept(file + ": " + note))
                    .convert(systemSize);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        } catch (XMLStreamException | RuntimeException e) {
            // JSBML reports a model that breaks the specification by many kinds of unchecked exception.
            throw new InputException(
                    file + ": this is not valid SBML: " + Objects.toString(e.getMessage(), "a required part is missing")
                            + ". Check it with a validator.",
                    e);
        }
        StudyFiles.attach(study, file);
        Validator.require(study, Values.of(study));
        return study;
    }

    private Study convert(OptionalDouble systemSize) {
        study.setName(model.isSetName() ? model.getName() : model.isSetId() ? model.getId() : "Imported model");
        study.setTimeUnit(timeUnit());
        pathway.setName(new Identifiers().fresh(model.isSetId() ? model.getId() : "model"));
        study.getPathways().add(pathway);
        systemSize.ifPresent(size -> study.getParameters().add(parameter(symbols.size.text(), Expression.of(size))));
        Stream.<List<? extends Symbol>>of(
                        model.getListOfCompartments(), model.getListOfParameters(), model.getListOfSpecies())
                .flatMap(List::stream)
                .forEach(symbol -> within("'" + symbol.getId() + "'", () -> add(symbol)));
        model.getListOfReactions()
                .forEach(reaction -> within("reaction '" + reaction.getId() + "'", () -> add(reaction)));
        model.getListOfEvents().forEach(event -> within("event '" + event.getId() + "'", () -> add(event)));
        noteChoices(systemSize);
        return study;
    }

    private static void within(String place, Runnable work) {
        try {
            work.run();
        } catch (InputException e) {
            throw new InputException("in " + place + ", " + e.getMessage(), e);
        }
    }

    private void noteChoices(OptionalDouble systemSize) {
        if (systemSize.isPresent()) {
            notes.accept("One unit of substance is read as " + Numbers.brief(systemSize.getAsDouble())
                    + " molecules, and results are in molecules.");
        } else if (!model.getListOfSpecies().stream()
                .allMatch(species -> isItem(
                        species.isSetSubstanceUnits() ? species.getSubstanceUnits() : model.getSubstanceUnits()))) {
            notes.accept(
                    "Its amounts are not declared as molecules, but are read as they are: one unit of substance is one molecule. For a stochastic run of a model in moles or concentrations, give a --system-size.");
        }
        if (model.getConstraintCount() > 0) {
            notes.accept("Its constraints change no value, and are not checked.");
        }
        if (model.getEventCount() > 1
                && model.getListOfEvents().stream()
                        .anyMatch(event -> !event.getUseValuesFromTriggerTime()
                                || event.isSetTrigger() && !event.getTrigger().getPersistent())) {
            notes.accept(
                    "Events that fire at one moment all do so, in the file's order, with the values of that moment.");
        }
    }

    private boolean isItem(String units) {
        UnitDefinition definition = model.getUnitDefinition(units.isEmpty() ? "substance" : units);
        return units.equals("item")
                || definition != null
                        && definition.getUnitCount() == 1
                        && definition.getUnit(0).isItem()
                        && definition.getUnit(0).getScale() == 0
                        && definition.getUnit(0).getMultiplier() == 1;
    }

    private String timeUnit() {
        String units = model.getLevel() < 3 ? "time" : model.getTimeUnits();
        UnitDefinition definition = model.getUnitDefinition(units);
        if (definition == null
                || definition.getUnitCount() != 1
                || !definition.getUnit(0).isSecond()) {
            return units.equals("second") || units.equals("time") ? "s" : "";
        }
        return TIME_UNITS.getOrDefault(
                definition.getUnit(0).getMultiplier()
                        * Math.pow(10, definition.getUnit(0).getScale()),
                "");
    }

    private static Parameter parameter(String name, Expression value) {
        Parameter parameter = NEW.createParameter();
        parameter.setName(name);
        parameter.setValue(value.text());
        return parameter;
    }

    private void add(Symbol symbol) {
        String id = symbol.getId();
        Named added;
        if (symbol instanceof org.sbml.jsbml.Species species) {
            added = species(species);
        } else if (symbols.varies(id)) {
            Variable variable = NEW.createVariable();
            if (symbols.hasRule(id)) {
                variable.setFormula(rule(id));
            } else {
                variable.setInitial(symbols.initial(symbol).text());
            }
            pathway.getVariables().add(variable);
            quantities.put(id, variable);
            added = variable;
        } else {
            Parameter parameter = parameter(id, symbols.initial(symbol));
            study.getParameters().add(parameter);
            added = parameter;
        }
        label(added, symbols.name(id), symbol.getName());
    }

    private static void label(Named element, String name, String title) {
        element.setName(name);
        element.setDescription(title.isBlank() || title.equals(name) ? null : title);
    }

    private String rule(String id) {
        return symbols.stored(
                        id,
                        symbols.formula(
                                symbols.read(
                                        model.getAssignmentRuleByVariable(id).getMath()),
                                Map.of()),
                        false)
                .text();
    }

    private Species species(org.sbml.jsbml.Species source) {
        Species species = NEW.createSpecies();
        if (symbols.hasRule(source.getId())) {
            species.setKind(SpeciesKind.COMPUTED);
            species.setFormula(rule(source.getId()));
        } else {
            boolean outside = !source.getBoundaryCondition() && isEmptySet(source);
            if (outside) {
                notes.accept(
                        "'" + source.getId() + "' stands for the empty set, a source and sink, and so is held fixed.");
            }
            species.setKind(
                    outside || source.getBoundaryCondition() || source.getConstant()
                            ? SpeciesKind.FIXED
                            : SpeciesKind.COUNTED);
            species.setInitial(whole(species, symbols.initial(source)).text());
        }
        pathway.getSpecies().add(species);
        quantities.put(source.getId(), species);
        return species;
    }

    /** Tells whether the species is marked as the empty set, or is called so and is read by no law. */
    private boolean isEmptySet(org.sbml.jsbml.Species species) {
        return species.getSBOTerm() == EMPTY_SET
                || species.getId().matches("(?i)es|empty_?set")
                        && model.getListOfReactions().stream()
                                .noneMatch(reaction -> symbols.read(
                                                reaction.getKineticLaw().getMath())
                                        .names()
                                        .contains(species.getId()));
    }

    /** Rounds a count that the system size has scaled. */
    private Expression whole(Quantity quantity, Expression count) {
        boolean scaled =
                !symbols.size.is(1) && quantity instanceof Species species && species.getKind() == SpeciesKind.COUNTED;
        return scaled ? Expression.of(Operator.FLOOR, count.plus(Expression.of(0.5))) : count;
    }

    private Species species(String id) {
        if (!(quantities.getOrDefault(id, NEW.createVariable()) instanceof Species species)) {
            throw new InputException("there is no species '" + id + "'.");
        }
        return species;
    }

    private void add(org.sbml.jsbml.Reaction source) {
        Expression law = symbols.read(source.getKineticLaw().getMath());
        NetRate split = NetRate.of(law);
        Set<String> products = source.getListOfProducts().stream()
                .map(SpeciesReference::getSpecies)
                .collect(Collectors.toSet());
        // A difference that does not involve the products is part of a law in one direction.
        boolean both = source.getReversible()
                && !split.reverse().is(0)
                && (products.isEmpty()
                        || !Collections.disjoint(products, split.reverse().names()));
        Reaction forward = direction(
                source,
                symbols.name(source.getId()),
                both ? split.forward() : law,
                source.getListOfReactants(),
                source.getListOfProducts());
        if (both) {
            direction(
                    source,
                    symbols.names.fresh(source.getId() + "_reverse"),
                    split.reverse(),
                    source.getListOfProducts(),
                    source.getListOfReactants());
        }
        if (source.isSetAnnotation()
                && Objects.toString(source.getAnnotation().getNonRDFannotationAsString(), "")
                        .contains(MassActionMark.NAMESPACE)) {
            MassActionMark.restore(forward);
        }
    }

    private Reaction direction(
            org.sbml.jsbml.Reaction source,
            String name,
            Expression law,
            List<SpeciesReference> used,
            List<SpeciesReference> made) {
        Reaction reaction = NEW.createReaction();
        label(reaction, name, source.getName());
        Map<String, Expression> locals = new HashMap<>();
        for (var local : source.getKineticLaw().getListOfLocalParameters()) {
            if (law.names().contains(local.getId())) {
                // It must not hide a compartment or the system size, which the formula gains here.
                boolean hides = model.getCompartment(local.getId()) != null
                        || !Syntax.isName(local.getId())
                        || local.getId().equals(symbols.size.text());
                locals.put(local.getId(), new Name(hides ? symbols.names.fresh(local.getId()) : local.getId()));
                reaction.getParameters()
                        .add(parameter(locals.get(local.getId()).text(), Expression.of(local.getValue())));
            }
        }
        reaction.setLaw(RateLaw.FORMULA);
        reaction.setFormula(symbols.size.times(symbols.formula(law, locals)).text());
        addParticipants(used, reaction.getReactants());
        addParticipants(made, reaction.getProducts());
        for (var reference : source.getListOfModifiers()) {
            Modifier modifier = NEW.createModifier();
            modifier.setSpecies(species(reference.getSpecies()));
            reaction.getModifiers().add(modifier);
        }
        pathway.getReactions().add(reaction);
        return reaction;
    }

    private void addParticipants(List<SpeciesReference> references, List<Participant> participants) {
        for (SpeciesReference reference : references) {
            if (reference.getStoichiometry() > 0) {
                Participant participant = NEW.createParticipant();
                participant.setSpecies(species(reference.getSpecies()));
                participant.setStoichiometry((int) reference.getStoichiometry());
                participants.add(participant);
            }
        }
    }

    private void add(org.sbml.jsbml.Event source) {
        Event event = NEW.createEvent();
        label(event, source.isSetId() ? symbols.name(source.getId()) : symbols.names.fresh("event"), source.getName());
        event.setTrigger(symbols.formula(
                        symbols.read(source.isSetTrigger() ? source.getTrigger().getMath() : null), Map.of())
                .text());
        event.setFiresAtStart(model.getLevel() > 2 && !source.getTrigger().getInitialValue());
        for (EventAssignment change : source.getListOfEventAssignments()) {
            String id = change.getVariable();
            if (!quantities.containsKey(id)) {
                throw new InputException("there is nothing called '" + id + "' to assign.");
            }
            if (model.getCompartment(id) != null && source.getEventAssignmentCount() > 1) {
                throw new InputException(
                        "changing a compartment together with something else is not supported. Use two events.");
            }
            Assignment assignment = NEW.createAssignment();
            assignment.setTarget(quantities.get(id));
            assignment.setFormula(whole(
                            quantities.get(id),
                            symbols.stored(id, symbols.formula(symbols.read(change.getMath()), Map.of()), false))
                    .text());
            event.getAssignments().add(assignment);
        }
        pathway.getEvents().add(event);
    }
}
