package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.SafeFiles;

/** The command line's part in SBML: its options, its notes and the files that it writes. */
class SbmlTest {
    private static final String MODEL = """
            <sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4"><model id="m">
            <listOfCompartments><compartment id="c" size="1"/></listOfCompartments>
            <listOfSpecies><species id="A" compartment="c" initialAmount="6"/><species id="B" compartment="c" initialAmount="0"/></listOfSpecies>
            <listOfReactions><reaction id="r">
            <listOfReactants><speciesReference species="A"/></listOfReactants><listOfProducts><speciesReference species="B"/></listOfProducts>
            <kineticLaw><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><minus/><ci>A</ci><ci>B</ci></apply></math></kineticLaw>
            </reaction></listOfReactions></model></sbml>
            """;
    private static final String SPAN = "--until 2 --step 1 --method ode";

    @TempDir
    Path folder = Path.of("");

    private Path model() {
        SafeFiles.write(folder.resolve("model.xml"), MODEL);
        return folder.resolve("model.xml");
    }

    @Test
    void choicesAreListedAndCanBeUndone() {
        Outcome scaled = Outcome.of("simulate", model(), SPAN, "--system-size 10");
        assertEquals(30 + 30 * Math.exp(-4), scaled.last("A-mean"), 1e-5);
        assertTrue(
                scaled.err().contains("read as 10 molecules") && scaled.err().contains("--undo split:r"), scaled.err());
        Outcome.of("simulate", model(), "--until 2 --step 1 --undo split:r").failed(2, "'r' is reversible");
        Outcome.of("validate", Outcome.PERSISTENCE, "--undo split").failed(2, "--undo is for SBML");
    }

    @Test
    void importedStudyIsLaidOutAndKeepsItsChoices() {
        Path study = folder.resolve("imported.loop");
        Outcome.of("convert", model(), study).succeeded();
        assertTrue(Results.text(study).contains(" x=\"") && Results.text(study).contains("split:r"));
        assertEquals(
                Outcome.of("simulate", model(), SPAN).out(),
                Outcome.of("simulate", study, SPAN).out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.xml", "a.ant", "a.omex"})
    void everyFormatThatIsWrittenIsRead(String name) {
        Path study = Outcome.study(folder, """
                <circuits name='c'><nodes name='z' initial='8' decay='0.5'/></circuits>
                <experiments xsi:type='loop:Simulation' name='look' network='c' until='2'/>""");
        Outcome.of("convert", study, folder.resolve(name)).succeeded();
        assertEquals(
                8 * Math.exp(-1),
                Outcome.of("simulate", folder.resolve(name), SPAN).last("z-mean"),
                1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.loop", "a.xml", "a.ant", "a.omex"})
    void onlyWhatLoopwrightWroteIsReplaced(String name) {
        Path out = folder.resolve(name);
        String options = "--input H0 --experiment first-look";
        Outcome.of("convert", Outcome.PERSISTENCE, out, options).succeeded();
        Outcome.of("convert", Outcome.PERSISTENCE, out, options).succeeded();
        byte[] edited = SafeFiles.read(out);
        edited[edited.length / 2]++;
        SafeFiles.write(out, edited);
        Outcome.of("convert", Outcome.PERSISTENCE, out, options).failed(2, name, "--force");
        assertArrayEquals(edited, SafeFiles.read(out));
        Outcome.of("convert", Outcome.PERSISTENCE, out, options, "--force").succeeded();
        Outcome.of("validate", out).succeeded();
        Outcome.of("convert", out, out, "--force").failed(2, "the file to convert");
    }

    @Test
    void exportAppliesAnInputAndAnArchiveTakesTimeCoursesOnly() {
        Outcome.of("convert", Outcome.PERSISTENCE, folder.resolve("a.xml"), "--input H0")
                .succeeded();
        assertArrayEquals(
                new double[] {100, 3, 3},
                Outcome.of("simulate", folder.resolve("a.xml"), "--until 200 --step 100 --method ode")
                        .column("S_pre-mean"));
        Outcome.of("convert", Outcome.PERSISTENCE, folder.resolve("b.omex"), "--experiment fit")
                .failed(2, "not a time course");
    }
}
