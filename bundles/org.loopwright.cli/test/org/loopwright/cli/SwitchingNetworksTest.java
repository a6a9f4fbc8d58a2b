package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.SafeFiles;

/** The exact filter on networks with distant modes, against the master equation on one fixed box that holds them all. */
class SwitchingNetworksTest {
    private static final int STATES = 420;
    private static final double END = 12;

    @TempDir
    Path folder = Path.of("");

    /** X activates itself and decays at rate 1, and the watched Y is made faster where X is high. */
    private record Switch(double basal, double top, double half, double report) {
        double birth(double x) {
            return basal + top / (1 + Math.pow(half / x, 4));
        }

        double seen(double x) {
            return 0.2 + report / (1 + Math.pow(1.5 * half / x, 8));
        }

        /** Solves by uniformisation, which subtracts nothing and so keeps the smallest probabilities. */
        double logLikelihood(int start, double[] events) {
            double[] up = IntStream.range(0, STATES)
                    .mapToDouble(x -> x + 1 < STATES ? birth(x) : 0)
                    .toArray();
            double[] drain = IntStream.range(0, STATES).mapToDouble(this::seen).toArray();
            double rate = basal + top + STATES + report + 1;
            double[] now = new double[STATES];
            now[start] = 1;
            double log = 0;
            for (int e = 0; e <= events.length; e++) {
                double mean = rate * ((e < events.length ? events[e] : END) - (e == 0 ? 0 : events[e - 1]));
                double[] sum = new double[STATES];
                double logWeight = -mean;
                for (int k = 1; k < mean + 15 * Math.sqrt(mean) + 60; k++) {
                    double weight = Math.exp(logWeight);
                    double[] next = new double[STATES];
                    for (int x = 0; x < STATES; x++) {
                        sum[x] += weight * now[x];
                        double flow =
                                (x > 0 ? up[x - 1] * now[x - 1] : 0) + (x + 1 < STATES ? (x + 1) * now[x + 1] : 0);
                        next[x] = now[x] * (1 - (up[x] + x + drain[x]) / rate) + flow / rate + 1e-280;
                    }
                    now = next;
                    logWeight += Math.log(mean / k);
                }
                for (int x = 0; x < STATES && e < events.length; x++) {
                    sum[x] *= drain[x];
                }
                double mass = Arrays.stream(sum).sum();
                now = Arrays.stream(sum).map(p -> p / mass).toArray();
                log += Math.log(mass);
            }
            return log;
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void theStatedErrorCoversTheTrueOne(int seed) {
        var random = new SplittableRandom(seed);
        double half = random.nextDouble(25, 80);
        var resting = new Switch(
                half * random.nextDouble(0.04, 0.15),
                half * random.nextDouble(2.2, 2.8),
                half,
                random.nextDouble(3, 12));
        var induced = new Switch(resting.basal * random.nextDouble(1.2, 4), resting.top, half, resting.report);
        boolean high = random.nextInt(3) == 0;
        int start = (int) (high ? resting.top : resting.basal);
        // The record changes its pace at some moment, as if the cell had jumped to its other mode.
        double jump = random.nextDouble(1, END / 2);
        DoubleStream.Builder times = DoubleStream.builder();
        var trace = new StringBuilder("time,Y\n0,0\n");
        int count = 0;
        for (double time = 0; (time += random.nextExponential() / resting.report) < END; ) {
            if (time < jump == high || random.nextDouble() < 0.2 / resting.report) {
                times.add(time);
                trace.append(time).append(',').append(++count).append('\n');
            }
        }
        SafeFiles.write(folder.resolve("trace.csv"), trace + "" + END + "," + count + "\n");
        Path study = Outcome.study(
                folder, """
<parameters name="b" value="%s"/><parameters name="K" value="%s"/>
<pathways name="p"><species name="X" initial="%s"/><species name="Y"/>
<reactions name="birth" law="formula" formula="b + %s * X^4 / (K^4 + X^4)"><products species="X"/></reactions>
<reactions name="death" rate="1"><reactants species="X"/></reactions>
<reactions name="report" law="formula" formula="0.2 + %s * X^8 / ((1.5 * K)^8 + X^8)"><products species="Y"/></reactions></pathways>
<hypotheses name="resting"/><hypotheses name="induced"><settings parameter="b" value="%s"/></hypotheses>
<detections name="d" pathway="p" observed="Y" nullHypothesis="resting" alternative="induced"/>""".formatted(resting.basal, half, start, resting.top, resting.report, induced.basal));
        Outcome outcome = Outcome.of("llr", study, "--trace", folder.resolve("trace.csv"));
        double[] events = times.build().toArray();
        double error = outcome.last("error");
        assertTrue(error < 1e-4, outcome.out());
        assertEquals(resting.logLikelihood(start, events), outcome.last("logL.resting"), error + 1e-7);
        assertEquals(induced.logLikelihood(start, events), outcome.last("logL.induced"), error + 1e-7);
    }
}
