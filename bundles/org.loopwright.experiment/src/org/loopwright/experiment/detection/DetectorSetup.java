package org.loopwright.experiment.detection;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.Lazy;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Measure;
import org.loopwright.experiment.Request;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.result.Findings;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.Quality;
import org.loopwright.inference.Workload;
import org.loopwright.inference.approximation.Approximation;
import org.loopwright.inference.hypotheses.DetectionProblem;
import org.loopwright.inference.hypotheses.Detector;
import org.loopwright.inference.hypotheses.Likelihoods;
import org.loopwright.model.Detection;
import org.loopwright.model.DetectionExperiment;
import org.loopwright.model.FilterKind;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Variations;

/** A detection problem made ready for an experiment: its detector, its approximations, and how sure the solver was. */
public final class DetectorSetup {
    public static final List<Measure> MEASURES = List.of(
            Measure.of("The solver's estimate of its largest error in L", "error"),
            Measure.of("The probability that left the states kept", "lost"));

    public final Detection detection;
    public final List<Hypothesis> hypotheses;
    public final DetectionProblem problem;
    public final double[] priors;
    public final DetectionCompiler compiler;

    private final Function<Hypothesis, Condition> conditions;
    private final Setup setup;
    private final Lazy<Detector> detector;
    private final Map<String, Integer> solvers = new TreeMap<>();
    private double error;
    private double lost;

    /** The filter that is asked for. */
    public record Choice(FilterKind kind, int particles) {
        public static Choice of(DetectionExperiment experiment, Request request) {
            return new Choice(request.filterOf(experiment.getFilter()), request.particlesOf(experiment.getParticles()));
        }
    }

    public DetectorSetup(Detection detection, Choice filter, Workload workload, Setup setup) {
        this(detection, filter, workload, setup, hypothesis -> Condition.of(hypothesis, setup.values));
    }

    /** @param conditions gives each hypothesis its values */
    public DetectorSetup(
            Detection detection,
            Choice filter,
            Workload workload,
            Setup setup,
            Function<Hypothesis, Condition> conditions) {
        this.detection = detection;
        this.setup = setup;
        this.conditions = conditions;
        hypotheses = Names.hypotheses(detection);
        compiler = new DetectionCompiler(setup.compiler, setup.until);
        problem = Setup.blaming(detection, () -> compiler.problem(detection, conditions));
        priors = Variations.priors(detection, setup.values);
        detector = new Lazy<>(() -> Setup.blaming(detection, () -> switch (filter.kind) {
            case EXACT -> Detector.exact(problem, workload, setup.workers);
            case PLAIN -> Detector.plain(problem, setup.workers);
            case PARTICLE -> Detector.particles(problem, filter.particles);
            case GAUSSIAN -> Detector.gaussian(problem);
        }));
    }

    /** Returns the setup for an experiment's simulated runs. */
    public static DetectorSetup simulating(Detection detection, Choice filter, Setup setup) {
        double[] samples = new DetectionCompiler(setup.compiler, setup.until).sampleTimes(detection, setup.values);
        // The number of runs has no say, so that a run's result does not depend on it.
        var made = new DetectorSetup(
                detection,
                filter,
                Workload.ENSEMBLE.sampledAt(List.of(samples), (int) Workload.ENSEMBLE.histories()),
                setup);
        made.warnOfNoDifference();
        return made;
    }

    public Detector detector() {
        return detector.get();
    }

    public boolean isPair() {
        return hypotheses.size() == 2;
    }

    /** Returns the probability of H1, of two hypotheses. */
    public double prior() {
        return priors[1];
    }

    List<DetectionCompiler.CellKind> kinds(Condition condition) {
        return compiler.kinds(detection, condition, conditions);
    }

    /** Warns of hypotheses that are one and the same up to the end time, and of inputs that are 0 under all of them. */
    public void warnOfNoDifference() {
        for (int h = 0; h < hypotheses.size(); h++) {
            for (int earlier = 0; earlier < h; earlier++) {
                if (problem.hypotheses().get(h).parting(problem.hypotheses().get(earlier)) >= setup.until) {
                    setup.monitor()
                            .warn("The hypotheses '" + hypotheses.get(earlier).getName() + "' and '"
                                    + hypotheses.get(h).getName() + "' give the same pathway and readout up to time "
                                    + Numbers.brief(setup.until) + ", so nothing can tell them apart.");
                }
            }
        }
        setup.warnOfSilentInputs(
                problem.allModels().stream().map(CellModel::network).toList());
    }

    /** Returns the headings of each hypothesis's log-likelihood, and then of each one's posterior. */
    public List<String> columns() {
        return Stream.of("logL.", "P.")
                .flatMap(prefix -> hypotheses.stream().map(hypothesis -> prefix + hypothesis.getName()))
                .toList();
    }

    /** Returns the numbers under those {@link #columns}. */
    public double[] numbers(Likelihoods found, int time) {
        double[] numbers = Arrays.copyOf(found.logsAt(time), 2 * priors.length);
        System.arraycopy(found.posteriors(time, priors), 0, numbers, priors.length, priors.length);
        return numbers;
    }

    /** Returns the name of the likeliest hypothesis. */
    public String verdict(Likelihoods found, int time) {
        int[] likeliest = found.likeliest(time, priors);
        return likeliest.length > 1 || Arrays.stream(found.logsAt(time)).allMatch(log -> log == 0)
                ? "undecided"
                : hypotheses.get(likeliest[0]).getName();
    }

    /** Returns the approximations, if the problem has their roles and they have a value; warns of their weaknesses. */
    public Optional<Approximation> approximation() {
        if (detection.getPromoter() == null) {
            return Optional.empty();
        }
        Compiled slots = setup.compiler.compile(detection.getPathway(), Condition.of(hypotheses.get(1), setup.values));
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
    public String note(Quality quality) {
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
        String used = "Solver: "
                + solvers.entrySet().stream()
                        .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
                        .collect(Collectors.joining(", "));
        if (solvers.containsKey("gaussian")) {
            String caveat =
                    "The likelihoods are approximate: the Gaussian filter uses the linear-noise approximation, and has no estimate of its error.";
            findings.headlines().add(caveat);
            setup.monitor().note(caveat);
        } else if (solvers.containsKey("particle")) {
            findings.headlines()
                    .add("By the particle filter, the largest standard error of L is " + Numbers.rounded(error, 2)
                            + ".");
        } else {
            findings.notes()
                    .add(used + "; estimated error in L " + Numbers.rounded(error, 2) + "; probability lost "
                            + Numbers.rounded(lost, 2) + ".");
        }
    }
}
