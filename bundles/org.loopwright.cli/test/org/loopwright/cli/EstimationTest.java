package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.SafeFiles;

/** Estimation on cells whose truth is known. */
class EstimationTest {
    private static final Path DOSES = Outcome.EXAMPLES.resolve("doses.loop");

    /** The values with which the example's cells were simulated, by another program. */
    private static final Map<String, Double> TRUTH = Map.of(
            "k_on.none",
            0.02,
            "k_on.low",
            0.12,
            "k_on.high",
            0.7,
            "k_off",
            0.2,
            "k_m",
            2.0,
            "d_m",
            0.2,
            "background",
            100.0,
            "dark",
            12.0,
            "shot",
            20.0);

    /** X is made at the rate k * share, and watched. */
    private static final String BIRTHS = """
<parameters name="k" value="1"/><parameters name="share" value="1"/><parameters name="idle" value="1"/>
<pathways name="p"><species name="X"/><reactions name="birth" rate="k * share"><products species="X"/></reactions></pathways>
<hypotheses name="slow"/><hypotheses name="fast"><settings parameter="k" value="2"/></hypotheses>
<detections name="d" pathway="p" observed="X" hypotheses="slow fast"/>
<experiments xsi:type="loop:Estimation" name="e" detection="d" trace="cells.csv" folds="0" %s>
<free parameter="k" byCondition="true"/>%s</experiments>""";

    @TempDir
    Path folder = Path.of("");

    /** Writes ten cells of each condition, watched until time 5, and returns the births of the first condition. */
    private int writeCells(int seed, String... labels) {
        var random = new SplittableRandom(seed);
        var rows = new StringBuilder("cell,condition,time,X\n");
        int births = 0;
        for (int cell = 0; cell < 10 * labels.length; cell++) {
            String name = "c" + cell + "," + labels[cell / 10] + ",";
            int count = 0;
            for (double time = 0; time < 5; time += random.nextExponential() / (cell < 10 ? 0.8 : 3)) {
                rows.append(name + time + "," + count++ + "\n");
            }
            rows.append(name + "5," + (count - 1) + "\n");
            births += cell < 10 ? count - 1 : 0;
        }
        SafeFiles.write(folder.resolve("cells.csv"), rows.toString());
        return births;
    }

    private Outcome estimate(String attributes, String free) {
        return Outcome.of(
                "run", Outcome.study(folder, BIRTHS.formatted(attributes, free)), "--out", folder.resolve("out"));
    }

    private double[] interval(String experiment, String name) {
        JsonArray ends = new Results(folder.resolve("out").resolve(experiment))
                .summary()
                .getAsJsonObject("intervals")
                .getAsJsonArray(name);
        return new double[] {ends.get(0).getAsDouble(), ends.get(1).getAsDouble()};
    }

    private boolean covers(String experiment, String name, double truth) {
        double[] ends = interval(experiment, name);
        return ends[0] < truth && truth < ends[1];
    }

    @Test
    void theEstimateAndItsIntervalsAreThoseOfAPoissonCount() {
        int births = writeCells(1, "slow", "fast");
        double rate = births / 50.0;
        estimate("starts='3'", "").succeeded();
        assertEquals(rate, new Results(folder.resolve("out/e")).measure("fitted.k.slow"), 1e-3 * rate);
        assertEquals(rate * Math.exp(1.96 / Math.sqrt(births)), interval("e", "k.slow")[1], 0.01 * rate);
        estimate("profiles='true'", "").succeeded();
        for (double end : interval("e", "k.slow")) {
            assertEquals(1.92, births * Math.log(rate / end) - 50 * (rate - end), 0.05);
        }
    }

    @Test
    void intervalsCoverTheTruthNineteenTimesInTwenty() {
        int covered = 0;
        for (int seed = 0; seed < 60; seed++) {
            writeCells(seed, "slow", "fast");
            estimate("", "").succeeded();
            covered += (covers("e", "k.slow", 0.8) ? 1 : 0) + (covers("e", "k.fast", 3) ? 1 : 0);
        }
        assertEquals(0.95, covered / 120.0, 0.045);
    }

    @Test
    void parametersThatOnlyActTogetherAreNamed() {
        writeCells(1, "slow", "fast");
        estimate("", "<free parameter='share'/>").succeeded();
        String groups =
                new Results(folder.resolve("out/e")).summary().get("confounded").toString();
        assertTrue(groups.contains("share") && groups.contains("k.slow"), groups);
    }

    @Test
    void aParameterWithNoEffectIsNamed() {
        writeCells(1, "slow", "fast");
        estimate("", "<free parameter='idle'/>").failed(2, "idle has no effect on the likelihood");
    }

    @Test
    void labelsMustMatchTheHypotheses() {
        writeCells(1, "slow", "fats");
        estimate("", "").failed(2, "'fats', which matches no hypothesis", "'fast'");
        writeCells(1, "slow");
        estimate("", "").failed(2, "the condition 'fast' has no cells");
    }

    @Test
    void theExampleRecoversItsRatesAndThenPassesTheCheckOfTheModel() throws IOException {
        Path study = Files.copy(DOSES, folder.resolve("doses.loop"));
        Files.copy(Outcome.EXAMPLES.resolve("doses.csv"), folder.resolve("doses.csv"));
        Path out = folder.resolve("out");
        String misfit = "could not have produced";
        assertTrue(Outcome.of("run", study, "--experiment verdicts --out", out)
                .succeeded()
                .err()
                .contains(misfit));
        Outcome.of("run", study, "--experiment estimate --apply --out", out).succeeded();
        TRUTH.forEach((name, truth) -> assertTrue(covers("estimate", name, truth), name));
        var results = new Results(out.resolve("estimate"));
        assertTrue(results.measure("accuracy") > results.measure("accuracy.baseline")
                && results.measure("accuracy.baseline") > 0.6);
        assertFalse(Outcome.of("run", study, "--experiment verdicts --out", out)
                .succeeded()
                .err()
                .contains(misfit));
        double sum = 0;
        for (String hypothesis : List.of("none,0 nM", "low,10 nM", "high,100 nM")) {
            String[] parts = hypothesis.split(",");
            String own = new Results(out)
                    .text("verdicts/verdicts.csv")
                    .lines()
                    .filter(line -> line.startsWith("cell,") || line.endsWith("," + parts[1]))
                    .collect(Collectors.joining("\n"));
            sum += Arrays.stream(Outcome.column(own, "logL." + parts[0])).sum();
        }
        assertEquals(results.measure("logLikelihood"), sum, 0.01);
    }
}
