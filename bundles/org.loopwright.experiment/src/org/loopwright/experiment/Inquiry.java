package org.loopwright.experiment;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.loopwright.base.Lazy;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Exposure;
import org.loopwright.experiment.result.Findings;
import org.loopwright.inference.Approximation;
import org.loopwright.inference.Detector;
import org.loopwright.inference.Question;
import org.loopwright.inference.Ratio;
import org.loopwright.model.Detection;
import org.loopwright.model.DetectionExperiment;
import org.loopwright.model.FilterKind;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;

/** A detection problem made ready for an experiment: its detector, its approximations, and how sure the solver was. */
final class Inquiry {
    final Detection detection;
    final Question question;
    final double prior;

    private final Setup setup;
    private final Lazy<Detector> detector;
    private final Map<String, Integer> solvers = new TreeMap<>();
    private double error;
    private double lost;

    /** @param many whether more than a single history may be filtered */
    Inquiry(Detection detection, FilterKind filter, int particles, boolean many, Setup setup) {
        this.detection = detection;
        this.setup = setup;
        question = setup.compiler.question(detection, setup.values);
        prior = setup.values.number(detection, Literals.DETECTION__PRIOR);
        detector = new Lazy<>(() -> Setup.blaming(detection, () -> switch (filter) {
            case EXACT -> Detector.exact(question, many, setup.workers);
            case PLAIN -> Detector.plain(question, setup.workers);
            case PARTICLE -> Detector.particles(question, particles);
        }));
    }

    Inquiry(DetectionExperiment experiment, boolean many, Setup setup) {
        this(
                experiment.getDetection(),
                setup.request.filterOf(experiment.getFilter()),
                setup.request.particlesOf(experiment.getParticles()),
                many,
                setup);
    }

    Detector detector() {
        return detector.get();
    }

    /** Returns the approximations, if the problem has their roles and they have a value; warns of their weaknesses. */
    Optional<Approximation> approximation() {
        if (detection.getPromoter() == null) {
            return Optional.empty();
        }
        Compiled slots =
                setup.compiler.compile(detection.getPathway(), Exposure.of(detection.getAlternative(), setup.values));
        Optional<Approximation> found = Approximation.of(
                question, slots.slot(detection.getFactor()), slots.slot(detection.getPromoter()), setup.monitor());
        Species inducer = detection.getInducer();
        OptionalInt inducerSlot = inducer == null || inducer.getKind() != SpeciesKind.COUNTED
                ? OptionalInt.empty()
                : OptionalInt.of(slots.slot(inducer));
        found.ifPresent(approximation -> approximation.checkAssumptions(question, inducerSlot, setup.monitor()));
        return found;
    }

    /** Returns what J0 and J1 are the expected value of. */
    String tracked() {
        if (detection.getFactor() != null) {
            return detection.getFactor().getName();
        }
        return detection.getSampling() == null
                ? "rate of observed changes"
                : detection.getObserved().get(0).getName();
    }

    /** Returns a ratio's solver, error and lost probability as numbers. */
    static double[] quality(Ratio ratio) {
        return new double[] {ratio.solver().ordinal(), ratio.error(), ratio.lost()};
    }

    /** Counts in a history's {@link #quality}, and returns the name of its solver. */
    String note(double[] quality) {
        String solver = Ratio.Solver.values()[(int) quality[0]].name().toLowerCase(Locale.ROOT);
        solvers.merge(solver, 1, Integer::sum);
        error = Math.max(error, quality[1]);
        lost = Math.max(lost, quality[2]);
        return solver;
    }

    void reportQuality() {
        Findings findings = setup.findings;
        findings.facts().put("solvers", solvers);
        findings.measures().put("error", error);
        findings.measures().put("lost", lost);
        String used = solvers.entrySet().stream()
                .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
                .collect(Collectors.joining(", "));
        findings.headlines()
                .add("Solver: " + used
                        + (solvers.containsKey("particle")
                                ? "; largest standard error of L " + Numbers.rounded(error, 2)
                                : "; estimated error in L " + Numbers.rounded(error, 2) + "; probability lost "
                                        + Numbers.rounded(lost, 2)));
    }
}
