package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.SafeFiles;

/** The exact filter on samples of counts in the thousands, where it works on a coarse grid. R only widens that grid. */
class LargeCountsTest {
    private static final String WIDENED = " + 1e-11 * R";

    @TempDir
    Path folder = Path.of("");

    private Outcome llr(String birth, String trace, String options) {
        SafeFiles.write(folder.resolve("trace.csv"), trace);
        Path study = Outcome.study(folder, """
<parameters name="k" value="3000"/>
<pathways name="p"><species name="X"/><species name="R"/>
                <reactions name="make" rate="10"><products species="R"/></reactions><reactions name="lose" rate="10"><reactants species="R"/></reactions>
                <reactions name="birth" law="formula" formula="%s"><products species="X"/></reactions>
<reactions name="death" rate="0.1"><reactants species="X"/></reactions></pathways>
<hypotheses name="a"/><hypotheses name="b"><settings parameter="k" value="3020"/></hypotheses>
<detections name="d" pathway="p" observed="X" nullHypothesis="a" alternative="b"><sampling interval="2" noise="gaussian" deviation="30"/></detections>""".formatted(birth));
        return Outcome.of("llr", study, "--trace", folder.resolve("trace.csv"), options);
    }

    /** The count is Poisson, with a mean of 5,438 and a deviation of 74. */
    @Test
    void birthsAndDeathsGiveAPoissonCount() {
        double reading = 5_700;
        var counts = new PoissonDistribution(30_000 * (1 - Math.exp(-0.2)));
        double density = IntStream.range(4000, 7000)
                .mapToDouble(n -> counts.probability(n) * new NormalDistribution(null, n, 30).density(reading))
                .sum();
        Outcome outcome = llr("k" + WIDENED, "time,X\n2," + reading + "\n", "");
        assertEquals(Math.log(density), outcome.last("logL.a"), outcome.last("error") + 1e-8);
        assertTrue(outcome.last("error") < 1e-5);
    }

    @Test
    void aLawThatChangesAtOneCountGivesWhatThePlainSolverGives() {
        String birth = "k * (1 - 0.9 * (X == 4000))";
        String trace = "time,X\n2,5450\n";
        Outcome outcome = llr(birth + WIDENED, trace, "");
        assertTrue(outcome.out().contains("windowed"), outcome.out());
        assertEquals(llr(birth, trace, "--filter plain").last("logL.b"), outcome.last("logL.b"), 1e-6);
    }
}
