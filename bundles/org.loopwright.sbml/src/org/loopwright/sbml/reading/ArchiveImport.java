package org.loopwright.sbml.reading;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.kinetics.TimeGrid;
import org.loopwright.model.Annotated;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.Method;
import org.loopwright.model.Parameter;
import org.loopwright.model.Pathway;
import org.loopwright.model.Setting;
import org.loopwright.model.Simulation;
import org.loopwright.model.Species;
import org.loopwright.model.Study;
import org.loopwright.sbml.Identifiers;

/** Adds each SBML model of a COMBINE archive to a study as a pathway, and each SED-ML time course as a simulation. */
final class ArchiveImport {
    private static final LoopwrightFactory NEW = LoopwrightFactory.eINSTANCE;
    /** The terms of KiSAO for the exact stochastic methods: the family, direct, next reaction, and their variants. */
    private static final Pattern EXACT = Pattern.compile(".*0000(241|029|027|015|003|028|038|319|333|335)");

    private static final Pattern LEAPING = Pattern.compile(".*0000(039|040|045|046|048|074|081|082|084)");
    private static final String SEED = "0000488";

    private final Archive archive;
    private final Study study;
    private final OptionalDouble systemSize;
    private final ImportLog log;
    private final List<String> sbmlEntries;
    private final Map<SedModel, SbmlImport> models = new LinkedHashMap<>();

    ArchiveImport(Archive archive, Study study, OptionalDouble systemSize, ImportLog log) {
        this.archive = archive;
        this.study = study;
        this.systemSize = systemSize;
        this.log = log;
        sbmlEntries = archive.documents("sbml");
    }

    /** Returns the models, of which there is at least one. */
    List<SbmlImport> read() {
        if (sbmlEntries.isEmpty()) {
            throw new InputException(
                    archive.describe("") + ": this is not a COMBINE archive with an SBML model in it.");
        }
        List<InputException> refusals = new ArrayList<>();
        for (String entry : sbmlEntries) {
            try {
                model(new SedModel(entry, Map.of()), entry.replaceAll(".*/|\\.\\w+$", ""));
            } catch (InputException e) {
                refusals.add(e);
            }
        }
        if (models.isEmpty()) {
            throw refusals.get(0);
        }
        refusals.forEach(refusal -> log.warn("A model is left out: " + refusal.getMessage()));
        for (String entry : archive.documents("sedML")) {
            XmlElement plan = archive.document(entry);
            for (XmlElement task : plan.all("listOfTasks", "*")) {
                try {
                    addTask(task, plan, entry);
                } catch (InputException e) {
                    log.warn("The task '" + task.attribute("id") + "' of " + entry + " is left out: " + e.getMessage());
                }
            }
        }
        return List.copyOf(models.values());
    }

    /** @param name for the pathway, if there are several */
    private SbmlImport model(SedModel model, String name) {
        if (!models.containsKey(model)) {
            List<String> taken =
                    study.getPathways().stream().map(Pathway::getName).toList();
            int parameters = study.getParameters().size();
            try {
                models.put(
                        model,
                        SbmlImport.into(
                                study, model.document(archive), archive.describe(model.entry()), systemSize, log));
            } catch (InputException e) {
                study.getPathways()
                        .subList(taken.size(), study.getPathways().size())
                        .clear();
                study.getParameters()
                        .subList(parameters, study.getParameters().size())
                        .clear();
                throw e;
            }
            if (sbmlEntries.size() > 1 || !model.changes().isEmpty()) {
                models.get(model).pathway().setName(Identifiers.forStudy(taken).fresh(name));
            }
        }
        return models.get(model);
    }

    private void addTask(XmlElement task, XmlElement plan, String entry) {
        if (!task.name().equals("task")) {
            throw new InputException(
                    "it is a " + task.name() + ", and only plain tasks are read. A Scan can repeat an experiment.");
        }
        XmlElement course = plan.all("listOfSimulations", "uniformTimeCourse").stream()
                .filter(candidate -> candidate.attribute("id").equals(task.attribute("simulationReference")))
                .findFirst()
                .orElseThrow(() -> new InputException("it is not a time course."));
        SedModel named = SedModel.of(task.attribute("modelReference"), plan, entry, sbmlEntries);
        Simulation simulation = NEW.createSimulation();
        simulation.setName(unusedName(task.attribute("id")));
        simulation.setDescription(task.attribute("name").isEmpty() ? null : task.attribute("name"));
        if (!models.containsKey(named.unchanged())) {
            throw new InputException("so is its model.");
        }
        SbmlImport model = models.get(named.unchanged());
        setTimes(simulation, course, model);
        setMethod(simulation, course);
        Optional<List<Setting>> settings = settings(named, model);
        if (settings.isPresent()) {
            simulation.getSettings().addAll(settings.get());
        } else {
            model = model(named, task.attribute("modelReference"));
        }
        simulation.setNetwork(model.pathway());
        setColumns(simulation, plan, task.attribute("id"), model);
        study.getExperiments().add(simulation);
    }

    /** Experiments name folders, so their names must differ in more than case. */
    private String unusedName(String wanted) {
        Identifiers names = Identifiers.forSbml();
        return Stream.generate(() -> names.fresh(wanted))
                .filter(name -> study.getExperiments().stream()
                        .noneMatch(other -> other.getName().equalsIgnoreCase(name)))
                .findFirst()
                .orElseThrow();
    }

    private void setTimes(Simulation simulation, XmlElement course, SbmlImport model) {
        double origin = number(course.attribute("initialTime"));
        double start = number(course.attribute("outputStartTime"));
        double end = number(course.attribute("outputEndTime"));
        double steps = number(course.attribute(
                course.attributes().containsKey("numberOfSteps") ? "numberOfSteps" : "numberOfPoints"));
        double step = Double.parseDouble(Numbers.rounded((end - start) / Math.max(1, steps), 15));
        TimeGrid.of(end - origin, step);
        if (origin != 0 && model.usesTime()) {
            throw new InputException("it starts a model that uses the time at " + Numbers.brief(origin)
                    + ", and a simulation starts at 0.");
        }
        if (origin != 0) {
            log.remark(
                    "These experiments count time from their own start",
                    simulation.getName() + " from " + Numbers.brief(origin));
        }
        if (start != origin) {
            log.remark("These experiments also give the rows before their output was to start", simulation.getName());
        }
        simulation.setUntil(Numbers.exact(end - origin));
        simulation.setStep(Numbers.exact(step));
    }

    private static void setMethod(Simulation simulation, XmlElement course) {
        String term = course.all("algorithm").stream()
                .map(algorithm -> algorithm.attribute("kisaoID"))
                .findFirst()
                .orElse("");
        simulation.setMethod(
                EXACT.matcher(term).matches()
                        ? Method.SSA
                        : LEAPING.matcher(term).matches() ? Method.TAU : Method.ODE);
        course.all("algorithm", "listOfAlgorithmParameters", "algorithmParameter").stream()
                .filter(parameter -> parameter.attribute("kisaoID").endsWith(SEED)
                        && parameter.attribute("value").matches("-?\\d{1,18}"))
                .forEach(seed -> simulation.setSeed(Long.parseLong(seed.attribute("value"))));
    }

    private static double number(String text) {
        if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
            throw new InputException("'" + text + "' stands where it needs a number.");
        }
        return Double.parseDouble(text);
    }

    /** Returns the changes as settings, if each is to the value of a global parameter. Else they need a pathway of their own. */
    private static Optional<List<Setting>> settings(SedModel named, SbmlImport model) {
        Map<Parameter, Setting> settings = new LinkedHashMap<>();
        for (var change : named.changes().entrySet()) {
            Optional<Annotated> element = model.element(SedModel.idIn(change.getKey()));
            if (!change.getKey().matches(".*/@(value|size)")
                    || element.isEmpty()
                    || !(element.get() instanceof Parameter parameter)
                    || model.hasInitialAssignment(SedModel.idIn(change.getKey()))) {
                return Optional.empty();
            }
            Setting setting = NEW.createSetting();
            setting.setParameter(parameter);
            setting.setValue(Numbers.exact(number(change.getValue())));
            settings.put(parameter, setting);
        }
        return Optional.of(List.copyOf(settings.values()));
    }

    /** Shows what the plan's data generators read from the task. A species means there what it means in the model's math. */
    private void setColumns(Simulation simulation, XmlElement plan, String task, SbmlImport model) {
        Set<String> columns = new LinkedHashSet<>();
        for (XmlElement generator : plan.all("listOfDataGenerators", "dataGenerator")) {
            List<XmlElement> variables = generator.all("listOfVariables", "variable");
            if (isConcentration(generator, task, model)) {
                columns.add("[" + SedModel.idIn(variables.get(0).attribute("target")) + "]");
                continue;
            }
            for (XmlElement variable : variables) {
                String id = SedModel.idIn(variable.attribute("target"));
                if (id.isEmpty() || !variable.attribute("taskReference").equals(task)) {
                    continue;
                }
                model.element(id)
                        .ifPresentOrElse(
                                element -> columns.add(
                                        column(element, variable.attribute("symbol"), model.isConcentration(id))),
                                () -> log.remark(
                                        "These outputs are no species, parameter or compartment, and are not shown",
                                        id));
                if (!generator.all("math", "apply").isEmpty()) {
                    log.remark(
                            "What these outputs are computed from is shown in their place", generator.attribute("id"));
                }
            }
        }
        simulation.setShow(columns.isEmpty() ? null : String.join(",", columns));
    }

    /** Tells whether the generator divides a species of the task, which is an amount, by its compartment. */
    private static boolean isConcentration(XmlElement generator, String task, SbmlImport model) {
        Map<String, String> targets = new LinkedHashMap<>();
        generator.all("listOfVariables", "variable").stream()
                .filter(variable -> variable.attribute("taskReference").equals(task))
                .forEach(
                        variable -> targets.put(variable.attribute("id"), SedModel.idIn(variable.attribute("target"))));
        List<String> operands = generator.all("math", "apply", "*").stream()
                .map(part -> part.name().equals("ci") ? part.text() : part.name())
                .toList();
        List<String> ids = List.copyOf(targets.values());
        return ids.size() == 2
                && operands.equals(Stream.concat(Stream.of("divide"), targets.keySet().stream())
                        .toList())
                && model.isAmountIn(ids.get(0), ids.get(1));
    }

    /** @param symbol may be KiSAO's term for an amount (836) or a concentration (838) */
    private static String column(Annotated element, String symbol, boolean isConcentration) {
        boolean bracketed = symbol.matches(".*(0000838|:concentration)")
                || isConcentration && !symbol.matches(".*(0000836|:amount)");
        return bracketed && element instanceof Species ? "[" + element.getName() + "]" : element.getName();
    }
}
