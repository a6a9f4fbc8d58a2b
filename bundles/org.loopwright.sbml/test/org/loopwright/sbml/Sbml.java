package org.loopwright.sbml;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Request;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.StandaloneAnalyses;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.result.Table;
import org.loopwright.model.LoopwrightPackage;
import org.loopwright.model.Method;
import org.loopwright.model.Network;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;
import org.loopwright.sbml.reading.ImportOptions;
import org.loopwright.sbml.reading.ModelImport;

/** Writes small SBML models for the tests, and runs them. In their text, {times k A} stands for that MathML. */
final class Sbml {
    private static final String SYMBOLS = "http://www.sbml.org/sbml/symbols/";

    private final Map<String, StringBuilder> lists = new LinkedHashMap<>();

    /** Starts with a compartment c of size 2. */
    Sbml() {
        Stream.of(
                        "FunctionDefinitions",
                        "UnitDefinitions",
                        "Compartments",
                        "Species",
                        "Parameters",
                        "InitialAssignments",
                        "Rules",
                        "Reactions",
                        "Events")
                .forEach(list -> lists.put(list, new StringBuilder()));
        with("Compartments", "<compartment id='c' size='2' constant='false'/>");
    }

    Sbml with(String list, String element) {
        lists.get(list).append(element);
        return this;
    }

    /** Adds a species whose identifier stands for its amount. */
    Sbml amount(String id, double initial) {
        return species(id, "initialAmount='" + initial + "' hasOnlySubstanceUnits='true'");
    }

    Sbml concentration(String id, double initial) {
        return species(id, "initialConcentration='" + initial + "' hasOnlySubstanceUnits='false'");
    }

    private Sbml species(String id, String attributes) {
        return with(
                "Species",
                "<species id='" + id + "' compartment='c' " + attributes
                        + " boundaryCondition='false' constant='false'/>");
    }

    Sbml parameter(String id, double value) {
        return with("Parameters", "<parameter id='" + id + "' value='" + value + "' constant='false'/>");
    }

    /** @param kind assignment or rate */
    Sbml rule(String kind, String id, String math) {
        return with("Rules", "<" + kind + "Rule variable='" + id + "'>{" + math + "}</" + kind + "Rule>");
    }

    /**
     * @param scheme such as "A B -> C", or "A => B | M" for a reversible one with a modifier
     * @param locals such as k=2
     */
    Sbml reaction(String id, String scheme, String law, String... locals) {
        String[] sides = (scheme + " | ").split("[-=]>|\\|");
        String reference = "<speciesReference species='%s' stoichiometry='1' constant='true'/>";
        return with(
                "Reactions",
                "<reaction id='" + id + "' reversible='" + scheme.contains("=>") + "'>"
                        + list("Reactants", sides[0], reference) + list("Products", sides[1], reference)
                        + list("Modifiers", sides[2], "<modifierSpeciesReference species='%s'/>")
                        + "<kineticLaw>{" + law + "}"
                        + list("LocalParameters", String.join(" ", locals), "<localParameter id='%s' value='%s'/>")
                        + "</kineticLaw></reaction>");
    }

    private static String list(String name, String items, String template) {
        return items.isBlank()
                ? ""
                : Stream.of(items.strip().split(" "))
                        .map(item -> template.formatted((Object[]) item.split("=")))
                        .collect(Collectors.joining("", "<listOf" + name + ">", "</listOf" + name + ">"));
    }

    /** @param timing its priority and delay, if any */
    Sbml event(String trigger, String timing, String target, String value) {
        return with(
                "Events",
                "<event useValuesFromTriggerTime='true'><trigger persistent='true' initialValue='true'>{" + trigger
                        + "}</trigger>" + timing + "<listOfEventAssignments><eventAssignment variable='" + target
                        + "'>{" + value + "}</eventAssignment></listOfEventAssignments></event>");
    }

    String text() {
        var text = new StringBuilder(
                "<?xml version='1.0'?>\n<sbml xmlns='http://www.sbml.org/sbml/level3/version2/core' level='3' version='2'><model id='m' substanceUnits='item'>");
        lists.forEach((name, items) ->
                text.append(items.isEmpty() ? "" : "<listOf" + name + ">" + items + "</listOf" + name + ">"));
        return Pattern.compile("\\{([^}]*)}")
                .matcher(text + "</model></sbml>")
                .replaceAll(prefix -> math(prefix.group(1)));
    }

    /** Writes MathML from an operator and its operands, of which one in brackets is another such; or from one word. */
    private static String math(String prefix) {
        String body = Stream.of((prefix.contains(" ") ? "(" + prefix + ")" : prefix)
                        .replaceAll("\\((\\w+)", " <apply><$1/> ")
                        .replace(")", " </apply> ")
                        .trim()
                        .split("\\s+"))
                .map(word -> word.startsWith("<")
                        ? word
                        : word.matches("-?[0-9.]+") ? "<cn>" + word + "</cn>" : "<ci>" + word + "</ci>")
                .collect(Collectors.joining());
        return "<math xmlns='" + MathWriter.NAMESPACE + "'>"
                + body.replace("<ci>t</ci>", "<csymbol definitionURL='" + SYMBOLS + "time'>t</csymbol>")
                        .replaceAll("<(rateOf|delay)/>", "<csymbol definitionURL='" + SYMBOLS + "$1'>$1</csymbol>")
                + "</math>";
    }

    static ModelImport read(String text, String... undo) {
        return read(text, new ImportOptions(OptionalDouble.empty(), Set.of(undo)));
    }

    static ModelImport read(String text, ImportOptions options) {
        return ModelImport.read(text.getBytes(StandardCharsets.UTF_8), Path.of("model.xml"), options);
    }

    static Study study(String content) {
        String text = "<loop:Study xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xmlns:loop='"
                + LoopwrightPackage.eNS_URI + "' name='test'>" + content + "</loop:Study>";
        return StudyFiles.parse(text.getBytes(StandardCharsets.UTF_8), Path.of("study.loop"));
    }

    /** Exports the study's last pathway or circuit. */
    static SbmlExport export(Study study) {
        List<Network> networks = Names.networks(study);
        return SbmlExport.of(networks.get(networks.size() - 1), Condition.plain(Values.of(study)), Path.of(""), 100);
    }

    /** Runs the study's last pathway or circuit, with settings such as k=2. */
    static Table run(
            Study study, Method method, String show, StandaloneAnalyses.Span span, int runs, String... settings) {
        List<Network> networks = Names.networks(study);
        var request = new Request(
                List.of(),
                List.of(),
                Stream.of(settings)
                        .collect(Collectors.toMap(setting -> setting.split("=")[0], setting -> setting.split("=")[1])),
                runs,
                null,
                null,
                null);
        return StandaloneAnalyses.simulate(
                new Source(study, Path.of("model.xml"), new byte[0]),
                networks.get(networks.size() - 1).getName(),
                method,
                show,
                span,
                request,
                new Workers(2, Monitor.NONE));
    }

    /** Returns a column of the rate equations at times 0, 1 and 2. */
    static double[] course(Study study, String column, String... settings) {
        return run(study, Method.ODE, column, new StandaloneAnalyses.Span(2, 1), 1, settings)
                .numbers(column + "-mean");
    }

    /** Asserts a column at times 0, 1 and 2, both as imported and after an export and a second import. */
    static void assertCourse(String text, String column, double... expected) {
        Study study = read(text).study();
        assertArrayEquals(expected, course(study, column), 1e-6, column);
        assertArrayEquals(
                expected, course(read(export(study).text()).study(), column), 1e-6, column + " after a round trip");
    }

    static void assertRefused(Runnable work, String... parts) {
        String message = assertThrows(InputException.class, work::run).getMessage();
        Stream.of(parts).forEach(part -> assertTrue(message.contains(part), message));
    }
}
