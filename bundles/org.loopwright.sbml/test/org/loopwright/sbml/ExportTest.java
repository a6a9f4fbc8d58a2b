package org.loopwright.sbml;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.loopwright.sbml.Sbml.course;
import static org.loopwright.sbml.Sbml.export;
import static org.loopwright.sbml.Sbml.read;
import static org.loopwright.sbml.Sbml.study;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.SafeFiles;
import org.loopwright.experiment.StandaloneAnalyses.Span;
import org.loopwright.experiment.result.Table;
import org.loopwright.model.Method;
import org.loopwright.model.Species;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;

/** What an export says, to Loopwright and to libSBML. */
class ExportTest {
    private static final String EVERY_LAW = """
            <parameters name='k' value='0.02'/>
            <signals xsi:type='loop:PulseTrain' name='train' on='30' off='2' start='1' duration='2' period='5'/>
            <pathways name='p' volume='2'>
              <species name='U' kind='input' signal='train'/><species name='A' initial='40'/><species name='D'/><species name='T' kind='computed' formula='A + 2 * D'/>
              <reactions name='A' rate='k'><reactants species='A' stoichiometry='2'/><products species='D'/><parameters name='k' value='0.05'/></reactions>
              <reactions name='make' law='hill' rate='9' exponent='2' threshold='4'><products species='A'/><modifiers species='U'/><modifiers species='D' effect='repression'/></reactions>
              <reactions name='lose' law='formula' formula='k * pi * D * (1 + (T > 30)) * open'><reactants species='D'/></reactions>
              <variables name='open' initial='1'/>
              <events name='widen' trigger='time >= 7 &amp;&amp; A'><assignments target='open' formula='mod(open + 7, 5)'/></events>
            </pathways>""";
    private static final String CONTINUOUS = """
            <parameters name='k' value='0.5' displayName='decay rate'/>
            <pathways name='p' volume='2' description='One.&#10;Two &lt; three.' identifiers='bqmodel:is=urn:x:1'>
              <species name='A' initial='4' compartment='size' conversionFactor='2 * k + 1' identifiers='is=urn:x:2' sboTerm='SBO:0000252'/>
              <species name='B' initial='-1' signed='true' compartment='2 * size'/><species name='C' kind='fixed' derivative='asinh(A)'/>
              <reactions name='half' rate='k'><reactants species='A' stoichiometryFormula='0.5'/><products species='B' stoichiometryFormula='n * time'/><parameters name='n' value='3'/></reactions>
              <variables name='size' initial='1' derivative='k'/><variables name='level' formula='A / size'/><variables name='trend' formula='rateOf(level^2)'/>
              <events name='e' trigger='time > 0.5' delay='k' priority='A' persistent='false' valuesAtTrigger='false'><assignments target='A' formula='A + time'/></events>
            </pathways>""";
    private static final String CIRCUIT = """
            <pathways name='p'><species name='X' initial='5'/><reactions name='make' rate='3'><products species='X'/></reactions></pathways>
            <circuits name='c' pathway='p' volume='2'>
              <nodes name='x' kind='input' follows='X'/><nodes name='z' decay='0.5' switching='2' burst='3'/>
              <edges source='x' target='z' maximum='6' threshold='5' exponent='2'/>
            </circuits>""";

    private static Study again(Study study) {
        return read(export(study).text()).study();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ODE", "SSA"})
    void roundTripGivesTheSameSimulation(Method method) {
        Table before = Sbml.run(study(EVERY_LAW), method, "", new Span(20, 1), 100);
        Table after = Sbml.run(again(study(EVERY_LAW)), method, "", new Span(20, 1), 100);
        assertEquals(before.columns(), after.columns());
        before.columns()
                .forEach(column -> assertArrayEquals(before.numbers(column), after.numbers(column), 1e-5, column));
        assertNull(again(study(EVERY_LAW)).getDescription());
    }

    @ParameterizedTest
    @ValueSource(strings = {"[A]", "[B]", "C", "trend"})
    void continuousPartsComeBack(String column) {
        assertArrayEquals(course(study(CONTINUOUS), column), course(again(study(CONTINUOUS)), column), 1e-5);
    }

    @Test
    void circuitComesBackWithItsPathwayPromoterAndBursts() {
        int runs = 2000;
        Table before = Sbml.run(study(CIRCUIT), Method.SSA, "", new Span(6, 6), runs);
        Table after = Sbml.run(again(study(CIRCUIT)), Method.SSA, "x,z", new Span(6, 6), runs);
        double error = 4.5 * before.numbers("z-sd")[1] * Math.sqrt(2.0 / runs);
        before.columns()
                .forEach(column -> assertArrayEquals(before.numbers(column), after.numbers(column), error, column));
    }

    @Test
    void namesNotesAndIdentifiersSurvive() {
        String about = """
                name='LacI &amp; co' metaid='x' sboTerm='SBO:0000252' constant='false'><notes><body xmlns='http://www.w3.org/1999/xhtml'><p>The <b>lac</b>
                  repressor.</p><p>1 &lt; 2</p></body></notes><annotation><rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'
                  xmlns:b='http://biomodels.net/biology-qualifiers/'><rdf:Description rdf:about='#x'><b:isVersionOf><rdf:Bag>
                  <rdf:li rdf:resource='urn:miriam:uniprot:P03023'/></rdf:Bag></b:isVersionOf></rdf:Description></rdf:RDF></annotation></species>""";
        Study imported = read(new Sbml()
                        .amount("PX", 1)
                        .text()
                        .replace("constant='false'/></listOfSpecies>", about + "</listOfSpecies>"))
                .study();
        for (Study study : List.of(imported, again(StudyFiles.parse(StudyFiles.bytes(imported), Path.of("a.loop"))))) {
            Species species = study.getPathways().get(0).getSpecies().get(0);
            assertEquals(
                    List.of(
                            "PX",
                            "LacI & co",
                            "The lac repressor.\n1 < 2",
                            "SBO:0000252",
                            "bqbiol:isVersionOf=urn:miriam:uniprot:P03023",
                            "c"),
                    List.of(
                            species.getName(),
                            species.getDisplayName(),
                            species.getDescription(),
                            species.getSboTerm(),
                            species.getIdentifiers(),
                            species.getCompartment()));
        }
    }

    @ParameterizedTest
    @CsvSource({"hours, 3600, h", "Min, 60, min", "days, 86400, d", "ms, 0.001, ms", "s, 1, s", "10 min, 600, 600 s"})
    void unitOfTimeIsWrittenInSeconds(String unit, String seconds, String back) {
        Study study = study(CONTINUOUS);
        study.setTimeUnit(unit);
        assertTrue(export(study).text().contains("multiplier=\"" + seconds + "\""));
        assertEquals(back, again(study).getTimeUnit());
    }

    @Test
    void unknownUnitOfTimeIsNotCalledASecond() {
        Study study = study(CONTINUOUS);
        study.setTimeUnit("generations");
        assertFalse(export(study).text().contains("second"));
        assertTrue(export(study).notes().get(0).contains("'generations'"));
    }

    @Test
    void libSbmlFindsNoErrorInAnExport(@TempDir Path folder) throws Exception {
        assumeTrue(
                Files.isExecutable(Path.of("/usr/bin/python3"))
                        && new ProcessBuilder("/usr/bin/python3", "-c", "import libsbml")
                                        .start()
                                        .waitFor()
                                == 0,
                "python3-sbml5 is not installed.");
        List<Study> studies = List.of(
                study(EVERY_LAW),
                study(CONTINUOUS),
                study(CIRCUIT),
                StudyFiles.load(Path.of("../../examples/persistence.loop")));
        for (int i = 0; i < studies.size(); i++) {
            SafeFiles.write(
                    folder.resolve(i + ".xml"), Seal.xml(export(studies.get(i)).text()));
        }
        Process check = new ProcessBuilder("/usr/bin/python3", "-c", """
                        import libsbml
                        for name in '0123':
                            document = libsbml.readSBML(name + '.xml')
                            document.checkConsistency()
                            errors = [document.getError(i) for i in range(document.getNumErrors())]
                            print(document.getLevel(), [e.getMessage() for e in errors if e.isError() or e.isFatal()])
                        """)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        assertEquals("3 []\n".repeat(4), new String(check.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    }
}
