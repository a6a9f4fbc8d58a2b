package org.loopwright.sbml.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Constant;
import org.loopwright.expression.Expression.Name;
import org.loopwright.model.Annotated;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Parameter;
import org.loopwright.model.Pathway;
import org.loopwright.model.Quantity;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.Study;
import org.loopwright.model.Variable;
import org.loopwright.model.meaning.Values;
import org.loopwright.sbml.Identifiers;
import org.sbml.jsbml.Compartment;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.SBase;
import org.sbml.jsbml.Symbol;

/** Adds an SBML model of Level 2 or 3 to a study, as a pathway. docs/reference/sbml.md says what becomes of each part. */
final class SbmlImport {
    private static final LoopwrightFactory NEW = LoopwrightFactory.eINSTANCE;
    private static final String EMPTY_SET = "SBO:0000291";

    private final CoreModel core;
    private final Model model;
    private final Equations equations;
    private final Symbols symbols;
    private final Study study;
    private final ImportLog log;
    private final Pathway pathway = NEW.createPathway();
    private final Map<String, Annotated> added = new HashMap<>();
    private final ReactionImport reactions;

    private SbmlImport(CoreModel core, Study study, OptionalDouble systemSize, ImportLog log) {
        this.core = core;
        this.study = study;
        this.log = log;
        model = core.model();
        Unsupported.refuse(model);
        equations = new Equations(core);
        symbols = new Symbols(equations, systemSize.isPresent(), study, log);
        String name = Identifiers.forStudy(
                        study.getPathways().stream().map(Pathway::getName).toList())
                .fresh(model.isSetId() ? model.getId() : "model");
        core.about(model).label(pathway, name, model.getId());
        study.getPathways().add(pathway);
        addSystemSize(systemSize);
        symbolIds().forEach(id -> Unsupported.within("'" + id + "'", () -> addSymbol(id)));
        reactions = new ReactionImport(core, equations, symbols, pathway, log);
        model.getListOfReactions()
                .forEach(reaction ->
                        Unsupported.within("reaction '" + reaction.getId() + "'", () -> reactions.add(reaction)));
        var events = new EventImport(core, equations, symbols, pathway, log);
        model.getListOfEvents()
                .forEach(event -> Unsupported.within("event '" + event.getId() + "'", () -> events.add(event)));
        if (model.getConstraintCount() > 0) {
            log.warn("Its constraints change no value, and are not checked.");
        }
    }

    /** @param file names the document in messages */
    static SbmlImport into(Study study, XmlElement document, String file, OptionalDouble systemSize, ImportLog log) {
        try {
            return new SbmlImport(new CoreModel(document), study, systemSize, log);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        } catch (XMLStreamException | RuntimeException e) {
            // JSBML reports a model that breaks the specification by many kinds of unchecked exception.
            throw new InputException(
                    file + ": this is not valid SBML: " + Objects.toString(e.getMessage(), "a required part is missing")
                            + ". Check it with a validator.",
                    e);
        }
    }

    Pathway pathway() {
        return pathway;
    }

    String timeUnit() {
        return SbmlUnits.time(model);
    }

    /** Returns the species, variable or parameter that an identifier of the model has become. */
    Optional<Annotated> element(String id) {
        return Optional.ofNullable(added.get(id));
    }

    /** Tells whether the identifier stands for a concentration in the model's math. */
    boolean isConcentration(String id) {
        return equations.elements.get(id) instanceof org.sbml.jsbml.Species species
                && !equations.amountPerValue(species).is(1);
    }

    boolean isAmountIn(String id, String compartment) {
        return equations.elements.get(id) instanceof org.sbml.jsbml.Species species
                && !isConcentration(id)
                && species.getCompartment().equals(compartment);
    }

    boolean hasInitialAssignment(String id) {
        return equations.initialAssignments.containsKey(id);
    }

    boolean usesTime() {
        return equations.isRead(MathReader.TIME);
    }

    /** Takes the steps that need the numbers of a valid study. */
    void finish(Values values) {
        reactions.probe(values);
        List<String> lost = new ArrayList<>();
        for (Species species : pathway.getSpecies()) {
            if (species.getKind() == SpeciesKind.COUNTED
                    && values.number(species, Literals.SPECIES__INITIAL) == 0
                    && number(symbols.initial(Identifiers.sbmlId(species)), values) != 0) {
                lost.add(species.getName());
            }
        }
        if (!lost.isEmpty()) {
            log.warn("These start at less than half a molecule, and so at 0: " + String.join(", ", lost)
                    + ". Give a larger --system-size.");
        }
    }

    /** Lets each species that starts below 0 do so. */
    void markSigned(Values values) {
        for (Species species : pathway.getSpecies()) {
            if (values.number(species, Literals.SPECIES__INITIAL) < 0) {
                species.setSigned(true);
                log.remark("These start below 0, which only the rate equations allow", species.getName());
            }
        }
    }

    private double number(Expression overParameters, Values values) {
        return overParameters
                .bind(name ->
                        Expression.of(values.get(values.parameter(name, study).orElseThrow())))
                .evaluate(new double[0]);
    }

    private void addSystemSize(OptionalDouble systemSize) {
        if (systemSize.isPresent()) {
            Parameter parameter = NEW.createParameter();
            parameter.setName(symbols.size.text());
            parameter.setValue(Numbers.exact(systemSize.getAsDouble()));
            study.getParameters().add(parameter);
            log.remark("One unit of substance is read as " + Numbers.brief(systemSize.getAsDouble())
                    + " molecules, and results are in molecules.");
        } else if (!SbmlUnits.countsMolecules(model)) {
            log.warn(
                    "Its amounts are not declared as molecules, but are read as they are: one unit of substance is one molecule. For a stochastic run of a model in moles or concentrations, give a --system-size.");
        }
    }

    /** Returns the identifiers that become parameters, variables and species, in the order of the file. */
    private List<String> symbolIds() {
        List<String> ids = new ArrayList<>();
        Stream.<List<? extends Symbol>>of(
                        model.getListOfCompartments(), model.getListOfParameters(), model.getListOfSpecies())
                .flatMap(List::stream)
                .forEach(symbol -> ids.add(symbol.getId()));
        for (org.sbml.jsbml.Reaction reaction : model.getListOfReactions()) {
            Equations.participants(reaction).stream()
                    .filter(equations::isSymbol)
                    .forEach(reference -> ids.add(reference.getId()));
            if (equations.isRead(reaction.getId())) {
                ids.add(reaction.getId());
                reaction.getKineticLaw()
                        .getListOfLocalParameters()
                        .forEach(local -> ids.add(reaction.getId() + "." + local.getId()));
            }
        }
        return ids;
    }

    private void addSymbol(String id) {
        SBase source = equations.elements.get(id);
        if (symbols.isUnset(id) && source instanceof Compartment) {
            log.remark("These compartments have no size, and are given 1, which --set changes", id);
        } else if (symbols.isUnset(id) && !equations.isSpecies(id) && !equations.isRead(id) && !equations.varies(id)) {
            log.remark("These parameters have no value and no use, and are left out", id);
            return;
        }
        Annotated element =
                source instanceof org.sbml.jsbml.Species species ? species(species) : parameterOrVariable(id);
        if (element instanceof Quantity quantity && equations.rateRules.containsKey(id)) {
            quantity.setDerivative(symbols.derivative(id).text());
        }
        core.about(source).label(element, symbols.name(id), id.replace('.', '_'));
        if (!element.getName().equals(id)) {
            log.remark("These have another name in the study", id + " is " + element.getName());
        }
        added.put(id, element);
    }

    private Annotated parameterOrVariable(String id) {
        Optional<Expression> rule = equations.definition(id).map(symbols::formula);
        // A parameter must be a number, but a formula need not be.
        boolean undefined =
                rule.isEmpty() && symbols.initial(id) instanceof Constant value && Double.isNaN(value.value());
        if (!equations.varies(id) && !undefined) {
            Parameter parameter = NEW.createParameter();
            parameter.setValue(symbols.initial(id).text());
            study.getParameters().add(parameter);
            return parameter;
        }
        Variable variable = NEW.createVariable();
        if (rule.isPresent() || !equations.varies(id)) {
            variable.setFormula(rule.orElseGet(() -> symbols.initial(id)).text());
        } else {
            variable.setInitial(symbols.initial(id).text());
        }
        pathway.getVariables().add(variable);
        return variable;
    }

    private Species species(org.sbml.jsbml.Species source) {
        String id = source.getId();
        Species species = NEW.createSpecies();
        if (equations.assignmentRules.containsKey(id)) {
            species.setKind(SpeciesKind.COMPUTED);
            species.setFormula(
                    symbols.stored(id, equations.assignmentRules.get(id)).text());
        } else {
            boolean fixed = source.getBoundaryCondition()
                    || source.getConstant()
                    || equations.rateRules.containsKey(id)
                    || isEmptySet(source) && log.choose(Choice.Kind.EMPTY_SET, id);
            species.setKind(fixed ? SpeciesKind.FIXED : SpeciesKind.COUNTED);
            species.setInitial(symbols.whole(species, symbols.initial(id)).text());
        }
        if (species.getKind() == SpeciesKind.COUNTED
                && !equations.conversionFactor(source).isEmpty()) {
            species.setConversionFactor(symbols.formula(new Name(equations.conversionFactor(source)))
                    .text());
        }
        if (equations.hasSize(source)) {
            species.setCompartment(symbols.size
                    .times(symbols.formula(new Name(source.getCompartment())))
                    .text());
        }
        pathway.getSpecies().add(species);
        return species;
    }

    /**
     * Tells whether the species is marked or named as the empty set, and behaves as one: reactions use it up, though no
     * math reads it. Counted, it would stop those reactions in a stochastic run.
     */
    private boolean isEmptySet(org.sbml.jsbml.Species species) {
        String id = species.getId();
        return (core.about(species).sboTerm().equals(EMPTY_SET) || id.matches("(?i)es|empty_?set"))
                && !equations.isRead(id)
                && model.getListOfReactions().stream()
                        .flatMap(reaction -> reaction.getListOfReactants().stream())
                        .anyMatch(reactant -> reactant.getSpecies().equals(id));
    }
}
