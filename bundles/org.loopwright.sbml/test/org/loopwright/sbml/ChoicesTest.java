package org.loopwright.sbml;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.sbml.Sbml.assertRefused;
import static org.loopwright.sbml.Sbml.course;
import static org.loopwright.sbml.Sbml.export;
import static org.loopwright.sbml.Sbml.read;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.experiment.StandaloneAnalyses.Span;
import org.loopwright.model.Effect;
import org.loopwright.model.Method;
import org.loopwright.model.Study;
import org.loopwright.sbml.reading.Choice;
import org.loopwright.sbml.reading.ImportOptions;
import org.loopwright.sbml.reading.ModelImport;

/** Where a file can be read in two ways, the import says which it took, and takes the other when asked. */
class ChoicesTest {
    private static final int RUNS = 2000;

    private static List<String> keys(ModelImport imported) {
        return imported.log().choices().stream().map(Choice::key).toList();
    }

    /** Asserts the deviation at time 8, to 4.5 standard errors. */
    private static void assertDeviation(double expected, ModelImport imported, String species) {
        assertEquals(
                expected,
                Sbml.run(imported.study(), Method.SSA, "", new Span(8, 8), RUNS).numbers(species + "-sd")[1],
                4.5 * expected / Math.sqrt(2 * RUNS));
    }

    @ParameterizedTest
    @ValueSource(strings = {"minus A B", "v", "times (minus 3 k) v"})
    void reversibleLawIsSplitSoThatItFluctuates(String law) {
        String text = new Sbml()
                .amount("A", 16)
                .amount("B", 0)
                .parameter("v", 0)
                .parameter("k", 2)
                .rule("assignment", "v", "minus A B")
                .reaction("r", "A => B", law)
                .text();
        assertEquals(List.of("split:r"), keys(read(text)));
        assertTrue(read(text).study().getDescription().contains("--undo split:r"));
        assertDeviation(2, read(text), "A");
        Study whole = read(text, "split:r").study();
        assertEquals(8 + 8 * Math.exp(-4), course(whole, "A")[2], 1e-6);
        assertRefused(() -> Sbml.run(whole, Method.SSA, "", new Span(1, 1), 1), "'r' is reversible");
    }

    @Test
    void netRateThatIsNoDifferenceIsLeftToTheRateEquations() {
        Study study = read(new Sbml()
                        .amount("A", 16)
                        .amount("B", 4)
                        .reaction("r", "A => B", "ln (divide A B)")
                        .text())
                .study();
        assertRefused(() -> Sbml.run(study, Method.SSA, "", new Span(1, 1), 1), "'r' is reversible");
    }

    @Test
    void poolIsNotSplitWhereOnlyLevel2CallsItReversible() {
        String text = new Sbml()
                .amount("X", 0)
                .parameter("total", 10)
                .reaction("on", "=> X", "minus total X")
                .reaction("off", "X =>", "X")
                .text()
                .replace("level3/version2/core", "level2/version4")
                .replace("level='3' version='2'", "level='2' version='4'")
                .replaceAll(" reversible='true'| constant='true'| substanceUnits='item'", "");
        assertEquals(List.of("whole:on"), keys(read(text)));
        // Binomial for a pool of 10, and Poisson if the 10 is a constant source.
        assertDeviation(Math.sqrt(2.5), read(text), "X");
        assertDeviation(Math.sqrt(5), read(text, "whole"), "X");
    }

    @Test
    void complexCalledEsIsNotTheEmptySet() {
        Sbml binding = new Sbml().amount("E", 1).amount("ES", 0).reaction("bind", "E -> ES", "E");
        assertEquals(1 - Math.exp(-2), course(read(binding.text()).study(), "ES")[2], 1e-6);
        binding.amount("P", 0).parameter("v", 0).rule("assignment", "v", "ES").reaction("cat", "ES -> P", "v");
        assertEquals(1 - 3 * Math.exp(-2), course(read(binding.text()).study(), "P")[2], 1e-6);
    }

    @Test
    void emptySetThatReactionsDrawOnIsHeldFixed() {
        String text = new Sbml()
                .amount("ES", 0)
                .amount("X", 0)
                .reaction("make", "ES -> X", "2")
                .text();
        assertDeviation(4, read(text), "X");
        assertEquals(-4, course(read(text, "empty-set:ES").study(), "ES")[2], 1e-6);
        assertRefused(() -> read(text, "empty-set:EZ"), "no choice 'empty-set:EZ'", "'empty-set:ES'");
    }

    @Test
    void inhibitorsAreKnownByTheirTermOrTheSignOfTheLaw() {
        String text = new Sbml()
                .amount("X", 0)
                .amount("up", 0)
                .amount("down", 0)
                .amount("peaked", 1)
                .amount("marked", 1)
                .parameter("brake", 0)
                .rule("assignment", "brake", "divide 40 (plus 40 (power down 2))")
                .reaction("r", "-> X | up down peaked marked", "times up brake peaked (exp (minus peaked))")
                .text()
                .replace("species='marked'", "species='marked' sboTerm='SBO:0000206'");
        assertEquals(List.of("down", "marked"), inhibitors(read(text).study()));
        assertEquals(
                List.of("marked"), inhibitors(read(text, "inhibitor:r.down").study()));
        assertEquals(
                List.of("down", "marked"),
                inhibitors(read(export(read(text).study()).text()).study()));
    }

    static List<String> inhibitors(Study study) {
        return study.getPathways().get(0).getReactions().stream()
                .flatMap(reaction -> reaction.getModifiers().stream())
                .filter(modifier -> modifier.getEffect() == Effect.REPRESSION)
                .map(modifier -> modifier.getSpecies().getName())
                .toList();
    }

    @Test
    void systemSizeTurnsMolesIntoMoleculesAndNamesWhatIsRoundedAway() {
        String text = new Sbml()
                .concentration("A", 3)
                .amount("trace", 1e-10)
                .reaction("r", "A ->", "times c 0.5 A A")
                .text()
                .replace("'item'", "'mole'");
        assertTrue(read(text).study().getDescription().contains("one unit of substance is one molecule"));
        assertRefused(
                () -> Sbml.run(read(text).study(), Method.SSA, "", new Span(1, 1), 1), "'trace'", "--system-size");
        Study scaled =
                read(text, new ImportOptions(OptionalDouble.of(1000), Set.of())).study();
        // dc/dt = -k c^2 from c = 3 leaves 3/4 at time 2.
        assertEquals(1500, Sbml.run(scaled, Method.SSA, "", new Span(2, 2), 100).numbers("A-mean")[1], 4.5 * 25 / 10);
        assertEquals(0.75, course(scaled, "[A]")[2], 1e-6);
        assertTrue(scaled.getDescription().contains("and so at 0: trace."), scaled.getDescription());
        assertEquals(
                1e-7,
                course(
                        read(text, new ImportOptions(OptionalDouble.of(1000), Set.of("rounding")))
                                .study(),
                        "trace")[0],
                1e-15);
    }
}
