package org.loopwright.experiment.detection;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.loopwright.base.InputException;
import org.loopwright.base.Lazy;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Measure;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.result.Findings;
import org.loopwright.inference.DetectionProblem;
import org.loopwright.inference.Detector;
import org.loopwright.inference.Ratio;
import org.loopwright.inference.approximation.Approximation;
import org.loopwright.model.Detection;
import org.loopwright.model.DetectionExperiment;
import org.loopwright.model.FilterKind;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;

/** A detection problem made ready for an experiment: its detector, its approximations, and how sure the solver was. */
public final class DetectorSetup {
    public static final List<Measure> MEASURES = List.of(
            Measure.of("The solver's estimate of its largest error in L", "error"),
            Measure.of("The probability that left the states kept", "lost"));

    public final Detection detection;
    public final DetectionProblem problem;
    public final double prior;

    private final Setup setup;
    private final Lazy<Detector> detector;
    private final Map<String, Integer> solvers = new TreeMap<>();
    private double error;
    private double lost;

    /** @param many whether more than a single history may be filtered */
    public DetectorSetup(Detection detection, FilterKind filter, int particles, boolean many, Setup setup) {
        this.detection = detection;
        this.setup = setup;
        problem = new DetectionCompiler(setup.compiler, setup.until).problem(detection, setup.values);
        prior = setup.values.number(detection, Literals.DETECTION__PRIOR);
        detector = new Lazy<>(() -> Setup.blaming(detection, () -> switch (filter) {
            case EXACT -> Detector.exact(problem, many, setup.workers);
            case PLAIN -> Detector.plain(problem, setup.workers);
            case GAUSSIAN -> throw new InputException("The Gaussian filter needs a sampling.");
            case PARTICLE -> Detector.particles(problem, particles);
        }));
    }

    public DetectorSetup(DetectionExperiment experiment, boolean many, Setup setup) {
        this(
                experiment.getDetection(),
                setup.request.filterOf(experiment.getFilter()),
                setup.request.particlesOf(experiment.getParticles()),
                many,
                setup);
    }

    public Detector detector() {
        return detector.get();
    }

    /** Returns the approximations, if the problem has their roles and they have a value; warns of their weaknesses. */
    public Optional<Approximation> approximation() {
        if (detection.getPromoter() == null) {
            return Optional.empty();
        }
        Compiled slots =
                setup.compiler.compile(detection.getPathway(), Condition.of(detection.getAlternative(), setup.values));
        Optional<Approximation> found = Approximation.of(
                problem, slots.slot(detection.getFactor()), slots.slot(detection.getPromoter()), setup.monitor());
        Species inducer = detection.getInducer();
        OptionalInt inducerSlot = inducer == null || inducer.getKind() != SpeciesKind.COUNTED
                ? OptionalInt.empty()
                : OptionalInt.of(slots.slot(inducer));
        found.ifPresent(approximation -> approximation.checkAssumptions(problem, inducerSlot, setup.monitor()));
        return found;
    }

    /** Returns what J0 and J1 are the expected value of. */
    public String tracked() {
        if (detection.getFactor() != null) {
            return detection.getFactor().getName();
        }
        return detection.getSampling() == null
                ? "rate of observed changes"
                : detection.getObserved().get(0).getName();
    }

    /** Counts in how sure the solver was of one history, and returns its name. */
    public String note(Ratio.Quality quality) {
        String solver = quality.solver().name().toLowerCase(Locale.ROOT);
        solvers.merge(solver, 1, Integer::sum);
        error = Math.max(error, quality.error());
        lost = Math.max(lost, quality.lost());
        return solver;
    }

    public void reportQuality() {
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
