package org.loopwright.sbml;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.sbml.Sbml.assertRefused;
import static org.loopwright.sbml.Sbml.course;
import static org.loopwright.sbml.Sbml.study;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import org.loopwright.experiment.BlockStore;
import org.loopwright.experiment.Request;
import org.loopwright.experiment.Runner;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.result.Table;
import org.loopwright.model.Pathway;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Values;
import org.loopwright.sbml.reading.ImportOptions;
import org.loopwright.sbml.reading.ModelImport;

/** COMBINE archives, both ways. */
class ArchiveTest {
    private static final Path FILE = Path.of("a.omex");
    private static final String DECAY = new Sbml()
            .concentration("A", 3)
            .parameter("k", 0.5)
            .reaction("r", "A ->", "times c k A")
            .text();
    private static final String PLAN = """
            <sedML xmlns='http://sed-ml.org/sed-ml/level1/version4' level='1' version='4'>
            <listOfModels>
              <model id='base' source='../models/decay.xml'/>
              <model id='fast' source='#base'><listOfChanges><changeAttribute target="/sbml/model/listOfParameters/parameter[@id='k']/@value" newValue='2'/></listOfChanges></model>
              <model id='full' source='fast'><listOfChanges><changeAttribute target="/sbml/model/listOfSpecies/species[@id='A']/@initialAmount" newValue='10'/></listOfChanges></model>
              <model id='remote' source='urn:miriam:biomodels.db:BIOMD0000000012'/>
            </listOfModels>
            <listOfSimulations>
              <uniformTimeCourse id='course' initialTime='0' outputStartTime='0' outputEndTime='2' numberOfSteps='4'><algorithm kisaoID='KISAO:0000019'/></uniformTimeCourse>
              <steadyState id='rest'/>
            </listOfSimulations>
            <listOfTasks>
              <task id='one' modelReference='base' simulationReference='course'/><task id='two' modelReference='fast' simulationReference='course'/>
              <task id='three' modelReference='full' simulationReference='course'/><task id='four' modelReference='remote' simulationReference='course'/>
              <task id='five' modelReference='base' simulationReference='rest'/>
            </listOfTasks>
            <listOfDataGenerators><dataGenerator id='g'><listOfVariables>
              <variable id='v' taskReference='one' target="/sbml/model/listOfSpecies/species[@id='A']"/>
            </listOfVariables></dataGenerator></listOfDataGenerators></sedML>""";

    private static byte[] zip(String... namesAndTexts) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < namesAndTexts.length; i += 2) {
                zip.putNextEntry(new ZipEntry(namesAndTexts[i]));
                zip.write(namesAndTexts[i + 1].getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static Study open(byte[] archive) {
        return ModelImport.read(archive, FILE, ImportOptions.DEFAULT).study();
    }

    private static List<Table> runAll(Study study) {
        return new Runner(new Source(study, FILE, new byte[0]), Request.ALL)
                .run(new Workers(1, Monitor.NONE), BlockStore.NONE).stream()
                        .map(result -> result.findings().tables().get(0))
                        .toList();
    }

    @Test
    void eachTimeCourseBecomesAnExperimentAndTheRestAreNamed() throws IOException {
        Study study = open(zip("./models/decay.xml", DECAY, "plans/plan.sedml", PLAN, "README", "Not XML."));
        List<Table> tables = runAll(study);
        assertEquals(3, tables.size());
        assertArrayEquals(new double[] {0, 0.5, 1, 1.5, 2}, tables.get(0).numbers("time"));
        assertEquals(3 * Math.exp(-1), tables.get(0).numbers("[A]-mean")[4], 1e-6);
        assertEquals(6 * Math.exp(-4), tables.get(1).numbers("A-mean")[4], 1e-6);
        assertEquals(10 * Math.exp(-4), tables.get(2).numbers("A-mean")[4], 1e-6);
        assertEquals(
                List.of("m", "full"),
                study.getPathways().stream().map(Pathway::getName).toList());
        assertTrue(
                study.getDescription()
                        .matches("(?s).*'four'.*not an SBML file in the archive.*'five'.*not a time course.*"),
                study.getDescription());
    }

    @Test
    void modelThatIsRefusedDoesNotTakeTheOthersWithIt() throws IOException {
        String unknown = DECAY.replace("<ci>k</ci>", "<ci>q</ci>");
        Study study = open(zip("models/decay.xml", unknown, "good.xml", DECAY, "plans/plan.sedml", PLAN));
        assertEquals(6 * Math.exp(-2), course(study, "A", "k=1")[2], 1e-6);
        assertTrue(study.getExperiments().isEmpty() && study.getDescription().contains("'q'"), study.getDescription());
        byte[] alone = zip("model.xml", unknown);
        assertRefused(() -> open(alone), "a.omex, model.xml", "'q'");
    }

    @Test
    void archiveWithoutAModelOrDamagedIsRefused() throws IOException {
        byte[] planOnly = zip("plan.sedml", PLAN);
        assertRefused(() -> open(planOnly), "a.omex", "SBML model");
        byte[] whole = zip("model.xml", DECAY);
        assertEquals(6 * Math.exp(-1), course(open(whole), "A")[2], 1e-6);
        assertRefused(() -> open(Arrays.copyOf(whole, 100)), "damaged");
    }

    @Test
    void exportHasAModelForEachInputAndKeepsItsStepAndColumns() {
        Study study = study("""
                <parameters name='k' value='0.1'/>
                <pathways name='p' volume='2'><species name='A' initial='8'/><reactions name='r' rate='k'><reactants species='A'/></reactions></pathways>
                <experiments xsi:type='loop:Simulation' name='look' network='p' method='ode' until='10' step='3' show='[A],k'>
                  <inputs name='slow'/><inputs name='fast'><settings parameter='k' value='0.2'/></inputs>
                </experiments>""");
        List<String> notes = new ArrayList<>();
        List<Table> tables =
                runAll(open(CombineArchive.of(study.getExperiments(), Values.of(study), Path.of(""), notes::add)));
        assertTrue(notes.get(0).contains("ends at 9"), notes.toString());
        assertArrayEquals(new double[] {0, 3, 6, 9}, tables.get(0).numbers("time"));
        assertEquals(4 * Math.exp(-0.9), tables.get(0).numbers("[A]-mean")[3], 1e-6);
        assertEquals(4 * Math.exp(-1.8), tables.get(1).numbers("[A]-mean")[3], 1e-6);
        assertEquals(0.2, tables.get(1).numbers("k-mean")[0]);
    }
}
