package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.SafeFiles;

/** SBML of our own, with answers in closed form. */
class SbmlTest {
    /** 6 of A, as an amount, in a volume of 2. */
    private static final String MODEL = """
            <?xml version="1.0"?>
            <sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1"><model id="m">%s
            <listOfCompartments><compartment id="c" size="2" constant="true"/></listOfCompartments>
            <listOfSpecies>
              <species id="A" compartment="c" initialConcentration="3" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
              <species id="B" compartment="c" initialAmount="0" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
            </listOfSpecies>
            <listOfParameters><parameter id="k" value="100" constant="true"/><parameter id="p" value="1" constant="false"/></listOfParameters>
            %s
            <listOfReactions><reaction id="r" reversible="%s" fast="false">
              <listOfReactants><speciesReference species="A" stoichiometry="1" constant="true"/></listOfReactants>
              <listOfProducts><speciesReference species="B" stoichiometry="1" constant="true"/></listOfProducts>
              <kineticLaw>%s<listOfLocalParameters><localParameter id="k" value="0.5"/></listOfLocalParameters></kineticLaw>
            </reaction></listOfReactions>%s</model></sbml>
            """;

    private static final String FIRST_ORDER = math("times c k A");

    @TempDir
    Path folder = Path.of("");

    /** Writes MathML from an operator and its operands; an operand in brackets is another such. */
    private static String math(String prefix) {
        String body = Stream.of(("( " + prefix + " )")
                        .replaceAll("\\(\\s*(\\w+)", "<apply><$1/> ")
                        .replace(")", " </apply> ")
                        .trim()
                        .split("\\s+"))
                .map(word -> word.startsWith("<")
                        ? word
                        : word.matches("[0-9.]+") ? "<cn>" + word + "</cn>" : "<ci>" + word + "</ci>")
                .collect(Collectors.joining());
        return "<math xmlns=\"http://www.w3.org/1998/Math/MathML\">"
                + body.replace(
                        "<ci>time</ci>", "<csymbol definitionURL=\"http://www.sbml.org/sbml/symbols/time\">t</csymbol>")
                + "</math>";
    }

    private Path write(String text) {
        SafeFiles.write(folder.resolve("model.xml"), text);
        return folder.resolve("model.xml");
    }

    private Outcome simulate(String text, String options) {
        return Outcome.of("simulate", write(text), "--until 2 --step 1", options);
    }

    private static String withLaw(String law) {
        return MODEL.formatted("", "", false, law, "");
    }

    @Test
    void concentrationsBecomeAmountsAndLocalParametersShadow() {
        assertEquals(
                6 * Math.exp(-1),
                simulate(withLaw(FIRST_ORDER), "--method ode --set k=7").last("A-mean"),
                1e-6);
        assertEquals(
                6 * Math.exp(-2),
                simulate(withLaw(FIRST_ORDER), "--method ode --set r.k=1").last("A-mean"),
                1e-6);
    }

    @Test
    void systemSizeTurnsMolesIntoMoleculesAndTheReadingIsSaid() {
        assertTrue(
                simulate(withLaw(FIRST_ORDER), "").succeeded().err().contains("one unit of substance is one molecule"));
        // dc/dt = -k c^2 from c = 3 leaves 3/4 at time 2.
        Outcome scaled = simulate(withLaw(math("times c k A A")), "--system-size 1000 --runs 400");
        assertEquals(1500, scaled.last("A-mean"), 4.5 * 25 / 20);
        assertTrue(scaled.err().contains("read as 1000 molecules"));
    }

    @Test
    void reversibleLawIsSplitSoThatItFluctuates() {
        Outcome outcome =
                simulate(MODEL.formatted("", "", true, math("times 20 (minus (times c A) B)"), ""), "--runs 4000");
        assertEquals(3, outcome.last("B-mean"), 4.5 * Math.sqrt(1.5 / 4000));
        assertEquals(Math.sqrt(1.5), outcome.last("B-sd"), 0.06);
    }

    @Test
    void powerOfAQuotientKeepsItsBracketsAndFunctionsAreWrittenOut() {
        String function = "<listOfFunctionDefinitions><functionDefinition id='f'>"
                + math("power (divide k 2) 3")
                        .replace("<apply><power/>", "<lambda><bvar><ci>k</ci></bvar><apply><power/>")
                        .replace("</math>", "</lambda></math>")
                + "</functionDefinition></listOfFunctionDefinitions>";
        assertEquals(
                2 * 0.125,
                simulate(
                                MODEL.formatted(function, "", false, math("f p").replace("<f/>", "<ci>f</ci>"), ""),
                                "--method ode")
                        .last("B-mean"),
                1e-9);
    }

    @Test
    void rulesInitialAssignmentsAndTimeWorkTogether() {
        String rules = "<listOfInitialAssignments><initialAssignment symbol='B'>" + math("plus A p")
                + "</initialAssignment></listOfInitialAssignments>" + "<listOfRules><assignmentRule variable='p'>"
                + math("plus 1 time") + "</assignmentRule></listOfRules>";
        assertArrayEquals(
                new double[] {4, 4.75, 6},
                simulate(MODEL.formatted("", rules, false, math("times k p"), ""), "--method ode")
                        .column("B-mean"),
                1e-7);
    }

    @ParameterizedTest
    @CsvSource({"false, 20", "true, 6"})
    void eventHonoursItsInitialValueAndSetsAConcentration(boolean initialValue, double amount) {
        String event = "<listOfEvents><event useValuesFromTriggerTime='true'><trigger persistent='true' initialValue='"
                + initialValue + "'>" + math("geq time 0")
                + "</trigger><listOfEventAssignments><eventAssignment variable='A'>" + math("plus 10")
                + "</eventAssignment></listOfEventAssignments></event></listOfEvents>";
        assertEquals(
                amount,
                simulate(MODEL.formatted("", "", false, FIRST_ORDER, event), "").column("A-mean")[0]);
    }

    @Test
    void whatCannotBeSimulatedIsRefusedByName() {
        simulate(
                        MODEL.formatted(
                                "",
                                "<listOfRules><rateRule variable='p'>" + FIRST_ORDER + "</rateRule></listOfRules>",
                                false,
                                FIRST_ORDER,
                                ""),
                        "")
                .failed(2, "rate rule for 'p'");
        simulate(withLaw(FIRST_ORDER).replace("fast=\"false\"", "fast=\"true\""), "")
                .failed(2, "fast reaction 'r'");
        simulate(withLaw(FIRST_ORDER).replace("stoichiometry=\"1\"", "stoichiometry=\"1.5\""), "")
                .failed(2, "stoichiometry of 'A'");
        simulate(withLaw(math("times q A")), "").failed(2, "reaction 'r'", "'q'");
        simulate(withLaw(FIRST_ORDER).replace("level=\"3\"", "xmlns:comp='urn:x' comp:required='true' level=\"3\""), "")
                .failed(2, "package 'comp'");
        simulate(withLaw(FIRST_ORDER).replace("</listOfSpecies>", ""), "").failed(2, "malformed");
        simulate(withLaw(math("minus (".repeat(500) + "minus k" + ")".repeat(500))), "")
                .failed(2, "limit");
    }

    @Test
    void noEntityIsResolved() {
        SafeFiles.write(folder.resolve("secret.txt"), "hidden");
        String doctype = "<!DOCTYPE x [<!ENTITY e SYSTEM '"
                + folder.resolve("secret.txt").toUri() + "'>]>";
        simulate(withLaw(FIRST_ORDER).replace("?>", "?>" + doctype).replace("<ci>k", "<ci>&e;"), "")
                .failed(2, "DOCTYPE");
        SafeFiles.write(
                folder.resolve("e.loop"),
                doctype + "<loop:Study xmlns:loop='urn:loopwright:model:1' name='x'>&e;</loop:Study>");
        Outcome.of("validate", folder.resolve("e.loop")).failed(2, "DOCTYPE");
    }

    @Test
    void importedStudyIsLaidOutAndNeverReplacesAnother() {
        Path study = folder.resolve("imported.loop");
        Outcome.of("convert", write(withLaw(FIRST_ORDER)), study).succeeded();
        assertTrue(Results.text(study).contains(" x=\""));
        assertEquals(
                simulate(withLaw(FIRST_ORDER), "").out(),
                Outcome.of("simulate", study, "--until 2 --step 1").out());
        Outcome.of("convert", folder.resolve("model.xml"), study).failed(2, "exists");
    }

    private Path everyKindOfPathway() {
        return Outcome.study(folder, """
                <parameters name='k' value='0.02'/>
                <signals xsi:type='loop:PulseTrain' name='train' on='30' off='2' start='1' duration='2' period='5'/>
                <pathways name='p' volume='2'>
                  <species name='U' kind='input' signal='train'/><species name='A' initial='40'/><species name='D'/><species name='T' kind='computed' formula='A + 2 * D'/>
                  <reactions name='A' rate='k'><reactants species='A' stoichiometry='2'/><products species='D'/><parameters name='k' value='0.05'/></reactions>
                  <reactions name='make' law='hill' rate='9' exponent='2' threshold='4'><products species='A'/><modifiers species='U'/><modifiers species='D' effect='repression'/></reactions>
                  <reactions name='lose' law='formula' formula='k * pi * D * (1 + (T > 30)) * open'><reactants species='D'/></reactions>
                  <variables name='open' initial='1'/>
                  <events name='widen' trigger='time >= 7 &amp;&amp; A'><assignments target='open' formula='mod(open + 7, 5)'/></events>
                </pathways>""");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ode", "ssa"})
    void roundTripGivesTheSameSimulation(String method) {
        Path exported = folder.resolve("out.xml");
        Map.of(everyKindOfPathway(), "", Outcome.PERSISTENCE, "--circuit loop --input H0 --set d0=8 --set V=2")
                .forEach((study, choice) -> {
                    Outcome.of("convert", study, exported, choice).succeeded();
                    // Only a run without a named input has the same random stream as the export's.
                    String options = "--until 20 --step 1 --runs 1500 --method " + method;
                    Outcome before =
                            Outcome.of("simulate", study, options, choice).succeeded();
                    Outcome after = Outcome.of("simulate", exported, options).succeeded();
                    assertEquals("", after.err());
                    for (String column :
                            before.out().lines().findFirst().orElseThrow().split(",")) {
                        double sampling = column.endsWith("-mean")
                                ? 4.5
                                        * Arrays.stream(before.column(column.replace("-mean", "-sd")))
                                                .max()
                                                .orElseThrow()
                                        * Math.sqrt(2.0 / 1500)
                                : Double.MAX_VALUE;
                        assertArrayEquals(
                                before.column(column),
                                after.column(column),
                                choice.isEmpty() ? 1e-6 : sampling + 1e-6,
                                column);
                    }
                });
    }

    @Test
    void libSbmlFindsNoErrorInAnExport() throws Exception {
        assumeTrue(
                Files.isExecutable(Path.of("/usr/bin/python3"))
                        && new ProcessBuilder("/usr/bin/python3", "-c", "import libsbml")
                                        .start()
                                        .waitFor()
                                == 0,
                "python3-sbml5 is not installed.");
        Outcome.of("convert", everyKindOfPathway(), folder.resolve("1.xml")).succeeded();
        Outcome.of("convert", Outcome.PERSISTENCE, folder.resolve("2.xml"), "--input strong")
                .succeeded();
        Outcome.of("convert", Outcome.PERSISTENCE, folder.resolve("3.xml"), "--circuit loop --input H1")
                .succeeded();
        Process check = new ProcessBuilder("/usr/bin/python3", "-c", """
                import libsbml
                for name in '123':
                    document = libsbml.readSBML(name + '.xml')
                    document.checkConsistency()
                    errors = [document.getError(i) for i in range(document.getNumErrors())]
                    print(document.getLevel(), [e.getMessage() for e in errors if e.isError() or e.isFatal()])
                """)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        assertEquals("3 []\n".repeat(3), new String(check.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    }

    @Test
    void archiveHasAModelForEachInputAndAPlanThatNamesThem() throws Exception {
        Outcome.of("convert", Outcome.PERSISTENCE, folder.resolve("a.omex"), "--experiment first-look")
                .succeeded();
        try (var zip = new ZipFile(folder.resolve("a.omex").toFile())) {
            var parser = javax.xml.parsers.DocumentBuilderFactory.newInstance().newDocumentBuilder();
            var plan = parser.parse(zip.getInputStream(zip.getEntry("experiments.sedml")));
            assertEquals(
                    4,
                    parser.parse(zip.getInputStream(zip.getEntry("manifest.xml")))
                            .getElementsByTagName("content")
                            .getLength());
            assertEquals(
                    "400",
                    plan.getElementsByTagName("uniformTimeCourse")
                            .item(0)
                            .getAttributes()
                            .getNamedItem("numberOfPoints")
                            .getTextContent());
            String second = plan.getElementsByTagName("model")
                    .item(1)
                    .getAttributes()
                    .getNamedItem("source")
                    .getTextContent();
            Path model =
                    write(new String(zip.getInputStream(zip.getEntry(second)).readAllBytes(), StandardCharsets.UTF_8));
            assertArrayEquals(
                    new double[] {100, 3, 3},
                    Outcome.of("simulate", model, "--until 200 --step 100 --method ode")
                            .column("S_pre-mean"));
        }
        Outcome.of("convert", Outcome.PERSISTENCE, folder.resolve("b.omex"), "--experiment fit")
                .failed(2, "not a time course");
    }
}
