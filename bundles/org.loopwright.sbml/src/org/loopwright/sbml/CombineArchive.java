package org.loopwright.sbml;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.loopwright.base.Markup;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.simulation.Column;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Name;
import org.loopwright.kinetics.TimeGrid;
import org.loopwright.model.DetectionExperiment;
import org.loopwright.model.Estimation;
import org.loopwright.model.Experiment;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Method;
import org.loopwright.model.Simulation;
import org.loopwright.model.TimedExperiment;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Values;

/**
 * Packs time-course experiments as SED-ML, with an SBML model for each input, in a COMBINE archive. It writes Level 1
 * Version 2, because tools built on jlibsedml read nothing later.
 */
public final class CombineArchive {
    private static final String FORMATS = "http://identifiers.org/combine.specifications/";
    private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    private static final String PLAN = "experiments.sedml";
    /** The terms of KiSAO for Gillespie's direct method, tau-leaping and CVODE. */
    private static final Map<Method, String> ALGORITHMS =
            Map.of(Method.SSA, "0000029", Method.TAU, "0000039", Method.ODE, "0000019");

    private final Identifiers ids = Identifiers.forSbml();
    private final Map<String, String> files = new LinkedHashMap<>();
    private final Map<String, StringBuilder> lists = new LinkedHashMap<>();

    private final Consumer<String> notes;

    private CombineArchive(Consumer<String> notes) {
        this.notes = notes;
        Stream.of("Simulations", "Models", "Tasks", "DataGenerators", "Outputs")
                .forEach(list -> lists.put(list, new StringBuilder()));
    }

    /** Tells whether the experiment simulates a network over time, which is all that SED-ML can say of it. */
    public static boolean isTimeCourse(Experiment experiment) {
        return experiment instanceof Simulation
                || experiment instanceof DetectionExperiment
                        && !(experiment instanceof Estimation)
                        && Features.isGiven(experiment, Literals.TIMED_EXPERIMENT__UNTIL);
    }

    /** @param notes hears what the archive cannot say as the study does */
    public static byte[] of(List<Experiment> experiments, Values values, Path folder, Consumer<String> notes) {
        var archive = new CombineArchive(notes);
        for (Experiment experiment : experiments) {
            if (!isTimeCourse(experiment)) {
                throw new ModelException(
                        experiment, "It is not a time course, so SED-ML cannot describe it. Choose a simulation.");
            }
            archive.add((TimedExperiment) experiment, values.with(experiment.getSettings()), folder);
        }
        return archive.pack();
    }

    private void add(TimedExperiment experiment, Values values, Path folder) {
        Simulation simulation =
                experiment instanceof Simulation own ? own : simulationOf((DetectionExperiment) experiment);
        double until = values.number(experiment, Literals.TIMED_EXPERIMENT__UNTIL);
        String course = addCourse(
                experiment,
                simulation.getMethod(),
                until,
                values.number(experiment, Literals.TIMED_EXPERIMENT__STEP, until / 100));
        List<Condition> conditions = Condition.scenarios(experiment).stream()
                .map(scenario -> Condition.of(scenario, values))
                .toList();
        for (Condition condition : conditions.isEmpty() ? List.of(Condition.plain(values)) : conditions) {
            SbmlExport export = SbmlExport.of(simulation.getNetwork(), condition, folder, until, Column.of(simulation));
            export.notes().forEach(notes);
            String model = ids.fresh(course + "_" + condition.name());
            String task = ids.fresh(model + "_task");
            files.put(model + ".xml", export.text());
            add(
                    "Models",
                    "<model id=\"%s\" language=\"urn:sedml:language:sbml.level-3.version-2\" source=\"%s.xml\"/>",
                    model,
                    model);
            add("Tasks", "<task id=\"%s\" modelReference=\"%s\" simulationReference=\"%s\"/>", task, model, course);
            var report = new StringBuilder(dataSet(task, "time", List.of("symbol=\"urn:sedml:symbol:time\"")));
            for (SbmlExport.Output output : export.outputs()) {
                report.append(dataSet(
                        task,
                        output.heading(),
                        Stream.of(output.id(), output.compartment())
                                .filter(id -> !id.isEmpty())
                                .map(id -> "target=\"" + export.target(id) + "\"")
                                .toList()));
            }
            add(
                    "Outputs",
                    "<report id=\"%s\"><listOfDataSets>%s</listOfDataSets></report>",
                    ids.fresh(model + "_report"),
                    report);
        }
    }

    private static Simulation simulationOf(DetectionExperiment experiment) {
        Simulation simulation = LoopwrightFactory.eINSTANCE.createSimulation();
        simulation.setNetwork(experiment.getDetection().getPathway());
        return simulation;
    }

    /** SED-ML has even steps only, so a last step that is shorter than the others is left out. */
    private String addCourse(TimedExperiment experiment, Method method, double until, double step) {
        double[] times = TimeGrid.of(until, step);
        int steps = times.length - 1;
        if (steps > 1 && until - times[steps - 1] < step * (1 - 1e-6)) {
            steps--;
            notes.accept("Experiment '" + experiment.getName() + "' ends at " + Numbers.brief(times[steps])
                    + " in the archive, not at " + Numbers.brief(until)
                    + ": SED-ML has even steps only. To keep the end, choose a step that divides it.");
        }
        String id = ids.fresh(experiment.getName());
        add(
                "Simulations",
                "<uniformTimeCourse id=\"%s\" initialTime=\"0\" outputStartTime=\"0\" outputEndTime=\"%s\" numberOfPoints=\"%s\"><algorithm kisaoID=\"KISAO:%s\"/></uniformTimeCourse>",
                id,
                times[steps],
                steps,
                ALGORITHMS.get(method));
        return id;
    }

    /** @param sources the attributes of one variable, or of two whose quotient is wanted */
    private String dataSet(String task, String label, List<String> sources) {
        String generator = ids.fresh(task + "_" + label);
        var variables = new StringBuilder();
        List<Expression> parts = new ArrayList<>();
        for (String source : sources) {
            String variable = ids.fresh(generator + "_value");
            variables.append("<variable id=\"" + variable + "\" taskReference=\"" + task + "\" " + source + "/>");
            parts.add(new Name(variable));
        }
        add(
                "DataGenerators",
                "<dataGenerator id=\"%s\"><listOfVariables>%s</listOfVariables>%s</dataGenerator>",
                generator,
                variables,
                new MathWriter(name -> name)
                        .math(parts.stream().reduce(Expression::over).orElseThrow(), false));
        return "<dataSet id=\"" + ids.fresh(generator + "_column") + "\" label=\"" + Markup.escape(label)
                + "\" dataReference=\"" + generator + "\"/>";
    }

    private void add(String list, String template, Object... parts) {
        lists.get(list).append("    ").append(template.formatted(parts)).append('\n');
    }

    private byte[] pack() {
        var manifest = new StringBuilder(DECLARATION + "<omexManifest xmlns=\"" + FORMATS
                + "omex-manifest\">\n  <content location=\".\" format=\"" + FORMATS + "omex\"/>\n");
        files.keySet()
                .forEach(name ->
                        manifest.append("  <content location=\"" + name + "\" format=\"" + FORMATS + "sbml\"/>\n"));
        manifest.append("  <content location=\"" + PLAN + "\" format=\"" + FORMATS
                + "sed-ml\" master=\"true\"/>\n</omexManifest>\n");
        var plan = new StringBuilder(
                DECLARATION + "<sedML xmlns=\"http://sed-ml.org/sed-ml/level1/version2\" xmlns:sbml=\""
                        + SbmlWriter.NAMESPACE + "\" level=\"1\" version=\"2\">\n");
        lists.forEach((name, items) -> plan.append("  <listOf" + name + ">\n" + items + "  </listOf" + name + ">\n"));
        files.put(PLAN, plan + "</sedML>\n");
        files.put("manifest.xml", manifest.toString());
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            zip.setComment(Seal.OPEN);
            for (var file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Seal.close(bytes.toByteArray());
    }
}
