package org.loopwright.sbml;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.TimeGrid;
import org.loopwright.model.DetectionExperiment;
import org.loopwright.model.Experiment;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Method;
import org.loopwright.model.Network;
import org.loopwright.model.Simulation;
import org.loopwright.model.TimedExperiment;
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

    private final Identifiers ids = new Identifiers();
    private final Map<String, String> files = new LinkedHashMap<>();
    private final Map<String, StringBuilder> lists = new LinkedHashMap<>();

    private CombineArchive() {
        Stream.of("Simulations", "Models", "Tasks", "DataGenerators", "Outputs")
                .forEach(list -> lists.put(list, new StringBuilder()));
    }

    /** Tells whether the experiment simulates a network over time, which is all that SED-ML can say of it. */
    public static boolean isTimeCourse(Experiment experiment) {
        return experiment instanceof Simulation || experiment instanceof DetectionExperiment;
    }

    public static byte[] of(List<Experiment> experiments, Values values, Path folder) {
        var archive = new CombineArchive();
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
        double until = values.number(experiment, Literals.TIMED_EXPERIMENT__UNTIL);
        int steps =
                TimeGrid.of(until, values.number(experiment, Literals.TIMED_EXPERIMENT__STEP, until / 100)).length - 1;
        String course = ids.fresh(experiment.getName());
        Method method = experiment instanceof Simulation simulation ? simulation.getMethod() : Method.SSA;
        Network network = experiment instanceof Simulation simulation
                ? simulation.getNetwork()
                : ((DetectionExperiment) experiment).getDetection().getPathway();
        add(
                "Simulations",
                "<uniformTimeCourse id=\"%s\" initialTime=\"0\" outputStartTime=\"0\" outputEndTime=\"%s\" numberOfPoints=\"%s\"><algorithm kisaoID=\"KISAO:%s\"/></uniformTimeCourse>",
                course,
                until,
                steps,
                ALGORITHMS.get(method));
        List<Condition> conditions = Condition.scenarios(experiment).stream()
                .map(scenario -> Condition.of(scenario, values))
                .toList();
        for (Condition condition : conditions.isEmpty() ? List.of(Condition.plain(values)) : conditions) {
            SbmlExport export = SbmlExport.of(network, condition, folder, until);
            String model = ids.fresh(course + "_" + condition.name());
            String task = ids.fresh(model + "_task");
            files.put(model + ".xml", export.text());
            add(
                    "Models",
                    "<model id=\"%s\" language=\"urn:sedml:language:sbml.level-3.version-2\" source=\"%s.xml\"/>",
                    model,
                    model);
            add("Tasks", "<task id=\"%s\" modelReference=\"%s\" simulationReference=\"%s\"/>", task, model, course);
            var report = new StringBuilder(dataSet(task, "time", "symbol=\"urn:sedml:symbol:time\""));
            export.speciesIds()
                    .forEach(id -> report.append(dataSet(
                            task,
                            id,
                            "target=\"/sbml:sbml/sbml:model/sbml:listOfSpecies/sbml:species[@id='" + id + "']\"")));
            add(
                    "Outputs",
                    "<report id=\"%s\"><listOfDataSets>%s</listOfDataSets></report>",
                    ids.fresh(model + "_report"),
                    report);
        }
    }

    private String dataSet(String task, String label, String source) {
        String generator = ids.fresh(task + "_" + label);
        String variable = ids.fresh(generator + "_value");
        add(
                "DataGenerators",
                "<dataGenerator id=\"%s\"><listOfVariables><variable id=\"%s\" taskReference=\"%s\" %s/></listOfVariables>%s</dataGenerator>",
                generator,
                variable,
                task,
                source,
                new MathWriter(name -> name).math(new Expression.Name(variable), false));
        return "<dataSet id=\"" + ids.fresh(generator + "_column") + "\" label=\"" + label + "\" dataReference=\""
                + generator + "\"/>";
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
                        + SbmlExport.NAMESPACE + "\" level=\"1\" version=\"2\">\n");
        lists.forEach((name, items) -> plan.append("  <listOf" + name + ">\n" + items + "  </listOf" + name + ">\n"));
        files.put(PLAN, plan + "</sedML>\n");
        files.put("manifest.xml", manifest.toString());
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (var file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
