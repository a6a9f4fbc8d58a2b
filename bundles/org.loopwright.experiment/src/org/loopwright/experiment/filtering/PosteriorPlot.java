package org.loopwright.experiment.filtering;

import java.util.stream.IntStream;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.detection.DetectorSetup;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;
import org.loopwright.inference.hypotheses.Likelihoods;

/** Plots the probability of each hypothesis along one history. */
final class PosteriorPlot {
    private PosteriorPlot() {}

    static Plot of(String name, double[] times, Likelihoods found, DetectorSetup detecting, Setup setup) {
        return setup.plot(
                "posteriors-" + name,
                "Probability of each hypothesis, " + name,
                "Given what has been observed so far.",
                "Probability",
                IntStream.range(0, detecting.hypotheses.size())
                        .mapToObj(h -> Series.line(
                                detecting.hypotheses.get(h).getName(),
                                h,
                                times,
                                IntStream.range(0, times.length)
                                        .mapToDouble(t -> found.posteriors(t, detecting.priors)[h])
                                        .toArray()))
                        .toList());
    }
}
