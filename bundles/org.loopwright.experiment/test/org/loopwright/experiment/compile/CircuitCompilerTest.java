package org.loopwright.experiment.compile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.experiment.Studies;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.model.Pathway;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.validation.Validator;

/** Circuits that follow pathways, and genes with promoters and bursts, against closed forms. */
class CircuitCompilerTest {
    /** M settles at a mean of 8, and Twice is computed from it. */
    private static final String PATHWAY = """
            <pathways name='p'>
              <species name='M' initial='8'/><species name='Twice' kind='computed' formula='2 * M'/>
              <reactions name='make' rate='4'><products species='M'/></reactions>
              <reactions name='lose' rate='0.5'><reactants species='M'/></reactions>
            </pathways>
            """;

    private static final int RUNS = 4000;

    @TempDir
    Path folder = Path.of("");

    private Map<String, Double> simulate(String content, String method, double until) {
        return new Studies(folder)
                .run(content + "<experiments xsi:type='loop:Simulation' name='e' network='c' runs='" + RUNS
                        + "' until='" + until + "' step='" + until + "' method='" + method + "'/>")
                .measures();
    }

    private static String reader(String attributes, String name, String node) {
        return PATHWAY + "<circuits name='c' output='z' " + attributes + "><nodes name='" + name + "' " + node
                + "/><nodes name='z'/><edges source='" + name
                + "' target='z' response='linear' maximum='0.25'/></circuits>";
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "\"\", M, kind='input', 20",
                "\"\", M, kind='inducer' basal='100', 20",
                "pathway='p', u, kind='input' follows='M', 20",
                "pathway='p', u, kind='input' follows='Twice', 40",
                "\"\", M, basal='1', 12.5"
            })
    void inputsAndInducersFollowSpeciesAndGenesDoNot(String attributes, String name, String node, double expected) {
        assertEquals(
                expected, simulate(reader(attributes, name, node), "ode", 10).get("mean.z.default"), 1e-5);
    }

    @Test
    void followerPassesOnThePathwaysNoise() {
        // Given M, z is Poisson. The integral of M from a fixed start of 8 has the variance 64 (t / 2 - 1) - 32.
        double variance = 0.25 * 8 * 40 + 0.25 * 0.25 * (64 * (40 / 2.0 - 1) - 32);
        double deviation = simulate(reader("", "M", "kind='input'"), "ssa", 40).get("sd.z.default");
        assertEquals(variance, deviation * deviation, 4.5 * variance * Math.sqrt(2.0 / RUNS));
    }

    @Test
    void pathwayKeepsItsSlotsBesideTheTwins() {
        Study study =
                new Studies(folder).source(reader("", "M", "kind='input'")).study();
        var compiler = new ModelCompiler(folder, 10);
        Condition plain = Condition.plain(Values.of(study));
        Pathway pathway = study.getPathways().get(0);
        ReactionNetwork alone = compiler.compile(pathway, plain).network();
        ReactionNetwork joint = compiler.compileTwins(study.getCircuits().get(0), pathway, plain)
                .network();
        assertEquals(alone.entries(), joint.entries().subList(0, alone.size()));
        assertEquals(alone.size() + 2, joint.size());
    }

    @Test
    void inputThatIsAlwaysZeroIsWarnedOf() {
        var studies = new Studies(folder);
        assertEquals(
                List.of(),
                Validator.check(studies.source(reader("", "M", "kind='input'")).study()));
        List<Problem> problems =
                Validator.check(studies.source(reader("", "m", "kind='input'")).study());
        assertEquals(1, problems.size());
        assertTrue(problems.get(0).advice().startsWith("It is 0 throughout."));
    }

    @ParameterizedTest
    @CsvSource({"and, 0.5, 1", "or, 4, 1", "and, 0, 5", "and, 2, 2.5"})
    void promotersAndBurstsAddVarianceAndKeepTheRateEquation(String gate, double switching, double burst) {
        String study = "<circuits name='c' output='z'><nodes name='u' kind='input' initial='1'/>"
                + "<nodes name='z' decay='1' gate='" + gate + "' burst='" + burst + "'"
                + (switching > 0 ? " switching='" + switching + "'" : "")
                + "/><edges source='u' target='z' maximum='80' threshold='3'/></circuits>";
        assertEquals(20 * -Math.expm1(-1), simulate(study, "ode", 1).get("mean.z.default"), 1e-5);
        // The promoter is on for a quarter of the time. Geometric bursts give a Fano factor of their mean size, and the
        // telegraph model adds rate x (1 - share) / (decay + switching).
        double variance = 20 * (burst + (switching > 0 ? 80 * 0.75 / (1 + switching) : 0));
        Map<String, Double> measures = simulate(study, "ssa", 20);
        assertEquals(20, measures.get("mean.z.default"), 4.5 * Math.sqrt(variance / RUNS));
        assertEquals(variance, Math.pow(measures.get("sd.z.default"), 2), 4.5 * variance * Math.sqrt(3.0 / RUNS));
    }
}
