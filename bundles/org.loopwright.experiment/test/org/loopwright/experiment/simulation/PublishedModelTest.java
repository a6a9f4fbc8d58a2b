package org.loopwright.experiment.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.InputException;
import org.loopwright.experiment.Studies;
import org.loopwright.experiment.result.Findings;

/** What published models use beyond whole firings and events that happen at once. */
class PublishedModelTest {
    private static final double CLOSE = 1e-7;

    @TempDir
    Path folder = Path.of("");

    private Findings run(String pathway, String method, String show) {
        return new Studies(folder)
                .run("<parameters name='k' value='0.5' sbmlId='k-on'/><pathways name='p'>" + pathway
                        + "</pathways><experiments xsi:type='loop:Simulation' name='s' network='p' until='4' step='1' runs='400' method='"
                        + method + "' show='" + show + "'/>");
    }

    private double[] course(String pathway, String method, String show) {
        return Studies.table(run(pathway, method, show), "timecourse-default").numbers(show + "-mean");
    }

    private void assertRefused(String pathway, String cause) {
        String message = assertThrows(InputException.class, () -> run(pathway, "ssa", "X"))
                .getMessage();
        assertTrue(message.contains(cause) && message.contains("rate equations"), message);
    }

    private static String event(String name, String attributes, String target, String formula) {
        return "<events name='" + name + "' " + attributes + "><assignments target='" + target + "' formula='" + formula
                + "'/></events>";
    }

    @Test
    void rateRuleDilutesAConcentrationInAGrowingCompartment() {
        String pathway =
                "<species name='X' initial='10' compartment='V'/><variables name='V' initial='2' derivative='k * V'/>";
        Findings findings = run(pathway, "ode", "X, [X],V,k");
        assertEquals(
                List.of("time", "X-mean", "X-sd", "[X]-mean", "[X]-sd", "V-mean", "V-sd", "k-on-mean", "k-on-sd"),
                findings.tables().get(0).columns());
        assertEquals(5 * Math.exp(-2), findings.measures().get("mean.[X].default"), CLOSE);
        assertEquals(0.5, findings.measures().get("mean.k-on.default"));
        assertRefused(pathway, "'V' has a rate rule");
    }

    @Test
    void unknownColumnIsRefusedWithASuggestion() {
        String message = assertThrows(InputException.class, () -> run("<species name='mRNA'/>", "ode", "[mRNa]"))
                .getMessage();
        assertTrue(message.contains("'mRNa'") && message.contains("mRNA"), message);
    }

    @Test
    void stoichiometryMayBeFractionalOrComputed() {
        String pathway =
                "<species name='X' conversionFactor='%s'/><reactions name='r' rate='50'><products species='X' stoichiometryFormula='%s'/></reactions>";
        assertEquals(100, course(pathway.formatted("1", "k"), "ode", "X")[4], CLOSE);
        assertEquals(3 * 50 * 8, course(pathway.formatted("3", "time"), "ode", "X")[4], 1e-5);
        assertEquals(400, course(pathway.formatted("4", "k"), "ssa", "X")[4], 4.5 * 2 * Math.sqrt(200.0 / 400));
        assertRefused(pathway.formatted("1", "k"), "Reaction 'r' changes 'X' by 0.5");
    }

    @Test
    void fractionalOrderEntersMassActionAsAPower() {
        // dx/dt = -0.5 sqrt(x), so sqrt(x) falls by t / 4.
        assertEquals(
                4,
                course(
                        "<species name='X' initial='9'/><reactions name='r' rate='1'><reactants species='X' stoichiometryFormula='k'/></reactions>",
                        "ode",
                        "X")[4],
                CLOSE);
    }

    @Test
    void netRateAndSignedSpeciesAreLeftToTheRateEquations() {
        String net =
                "<species name='X' initial='1'/><reactions name='r' law='formula' formula='X - 3' reversible='true'><reactants species='X'/></reactions>";
        assertEquals(3 - 2 * Math.exp(-4), course(net, "ode", "X")[4], CLOSE);
        assertRefused(net, "'r' is reversible");
        String signed =
                "<species name='X' initial='-3' signed='true'/><reactions name='r' rate='k'><reactants species='X'/></reactions>";
        assertEquals(-3 * Math.exp(-2), course(signed, "ode", "X")[4], CLOSE);
        assertRefused(signed, "'X' is signed");
    }

    @Test
    void rateOfFollowsTheChainRule() {
        String pathway =
                "<species name='X' initial='2'/><variables name='v' formula='rateOf(X^2 + time)'/><reactions name='r' rate='k'><reactants species='X'/></reactions>";
        assertEquals(1 - 4 * Math.exp(-4), course(pathway, "ode", "v")[4], CLOSE);
        assertRefused(pathway, "rateOf");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ode", "ssa", "tau"})
    void delayedEventTakesItsValuesAtTheTriggerOrWhenDue(String method) {
        String pathway = "<variables name='v'/>"
                + event("e", "trigger='time >= 1 &amp;&amp; 2 > time' delay='1.5' %s", "v", "time");
        assertArrayEquals(new double[] {0, 0, 0, 1, 1}, course(pathway.formatted(""), method, "v"));
        assertEquals(2.5, course(pathway.formatted("valuesAtTrigger='false'"), method, "v")[3]);
        assertEquals(0, course(pathway.formatted("persistent='false'"), method, "v")[4]);
    }

    @Test
    void delayRunsFromAFiringOrFromTheStart() {
        // Y is set one unit of time after X has decayed.
        String pathway =
                "<species name='X' initial='1'/><species name='Y'/><reactions name='r' rate='k'><reactants species='X'/></reactions>"
                        + event("e", "trigger='%s' delay='1'", "Y", "1");
        double[] course = course(pathway.formatted("X == 0"), "ssa", "Y");
        assertEquals(0, course[1]);
        assertEquals(1 - Math.exp(-1), course[3], 4.5 * 0.5 / 20);
        assertArrayEquals(new double[] {0, 1, 1, 1, 1}, course(pathway.formatted("1"), "ssa", "Y"));
    }

    @Test
    void highestPriorityGoesFirstAndTiesAreDrawn() {
        String pathway = "<variables name='v'/>" + event("a", "trigger='time >= 0' priority='1'", "v", "1")
                + event("b", "trigger='time >= 0' priority='%s'", "v", "0");
        assertEquals(1, course(pathway.formatted("2"), "ode", "v")[0]);
        assertEquals(0, course(pathway.formatted("0"), "ssa", "v")[0]);
        assertEquals(0.5, course(pathway.formatted("1"), "ssa", "v")[0], 4.5 * 0.5 / 20);
    }

    @Test
    void rulesThatNameEachOtherNeedNotBeWrittenOut() {
        // Written out, v20 has two million nodes, and w300 is at the end of a long chain.
        var pathway = new StringBuilder(
                "<species name='X' initial='1'/><variables name='v0' formula='X'/><variables name='w0' formula='v20'/>");
        IntStream.range(0, 20)
                .forEach(i ->
                        pathway.append("<variables name='v%d' formula='(v%d + v%d) / 2'/>".formatted(i + 1, i, i)));
        IntStream.range(0, 300)
                .forEach(i -> pathway.append("<variables name='w%d' formula='-w%d'/>".formatted(i + 1, i)));
        pathway.append("<reactions name='r' law='formula' formula='k * w300'><reactants species='X'/></reactions>");
        assertEquals(Math.exp(-2), course(pathway.toString(), "ode", "X")[4], CLOSE);
    }

    @Test
    void valueThatIsNotANumberIsReported() {
        Findings findings = run("<variables name='v' formula='sqrt(2 - time)'/>", "ode", "v");
        assertTrue(findings.warnings().toString().contains("'v' is not a number at time 3"));
    }
}
