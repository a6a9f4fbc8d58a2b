package org.loopwright.experiment.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Analysis;
import org.loopwright.experiment.Batches;
import org.loopwright.experiment.BlockStore;
import org.loopwright.experiment.Runner;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.detection.DetectorSetup;
import org.loopwright.experiment.detection.PathwayTrial;
import org.loopwright.experiment.likelihood.Ensemble.Course;
import org.loopwright.experiment.likelihood.Ensemble.End;
import org.loopwright.experiment.likelihood.Ensemble.Statistic;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Table;
import org.loopwright.inference.approximation.Approximation;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.inference.hypotheses.Ratio;
import org.loopwright.kinetics.statistics.Moments;
import org.loopwright.model.Circuit;
import org.loopwright.model.Decision;
import org.loopwright.model.Detection;
import org.loopwright.model.Fit;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.Likelihood;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Method;
import org.loopwright.model.Parameter;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.meaning.Wiring;

/** Many runs under each input, each with its likelihoods, the approximations and a circuit's output. */
final class LikelihoodAnalysis implements Analysis<Ensemble.Runs> {
    private final Likelihood experiment;
    private final Setup setup;
    private final DetectorSetup detecting;
    private final List<PathwayTrial> trials = new ArrayList<>();
    private final List<CircuitTrial> circuits = new ArrayList<>();
    private final List<Ensemble> ensembles;
    private final List<Statistic> statistics;
    private final Decoding decoding;
    private final Batches batches;
    private final Thresholds thresholds;

    /** Whether the circuit reads the pathway's own history. */
    private final boolean paired;

    /** The one threshold of L_hat and z. */
    private final double level;

    LikelihoodAnalysis(Likelihood experiment, Setup setup) {
        this.experiment = experiment;
        this.setup = setup;
        List<Condition> conditions = setup.conditions(setup.values);
        setup.checkTableSize((double) conditions.size() * setup.times.length, 2 * Course.values().length);
        Detection detection = experiment.getDetection();
        detecting = DetectorSetup.simulating(detection, DetectorSetup.Choice.of(experiment, setup.request), setup);
        Optional<Approximation> approximation = detecting.approximation();
        Circuit circuit = experiment.getCircuit();
        paired = circuit != null && Wiring.follows(circuit, detection.getPathway());
        if (circuit != null) {
            describe(circuit, conditions);
            Map<Parameter, Double> fitted = fitted();
            conditions.forEach(condition -> circuits.add(new CircuitTrial(experiment, condition, fitted, setup)));
        }
        for (int input = 0; input < conditions.size(); input++) {
            trials.add(new PathwayTrial(
                    conditions.get(input),
                    detecting,
                    approximation,
                    paired ? Optional.of(circuits.get(input)) : Optional.empty(),
                    detecting.compiler.sampleTimes(detection, setup.values),
                    setup));
        }
        ensembles = conditions.stream()
                .map(condition -> new Ensemble(condition, setup.times.length))
                .toList();
        decoding = new Decoding(experiment, detecting, conditions, setup);
        batches = new Batches(conditions.size(), setup.runs);
        statistics = Statistic.available(approximation.isPresent(), circuit != null);
        Decision decision = experiment.getDecision();
        thresholds = decision == null
                ? Thresholds.NONE
                : Thresholds.wald(
                        setup.values.number(decision, Literals.DECISION__FALSE_POSITIVE_RATE),
                        setup.values.number(decision, Literals.DECISION__MISS_RATE));
        level = decision == null
                ? Double.POSITIVE_INFINITY
                : setup.values.number(decision, Literals.DECISION__THRESHOLD, thresholds.upper());
    }

    private void describe(Circuit circuit, List<Condition> conditions) {
        Optional<Wiring> wiring = Wiring.of(circuit, experiment.getDetection().getPathway());
        setup.compiler.silentInputs(circuit, wiring, conditions).forEach(setup.monitor()::warn);
        wiring.map(Wiring::describe).ifPresent(setup.findings.notes()::add);
        if (!paired) {
            setup.findings
                    .notes()
                    .add(
                            "No node of the circuit follows a species of the pathway, so z and L come from separate runs.");
        } else if (experiment.getCircuitMethod() != Method.SSA) {
            setup.monitor()
                    .warn("The circuit follows the pathway, so it is simulated exactly with it, and not by '"
                            + experiment.getCircuitMethod().getName() + "'.");
        }
    }

    /** Runs the experiment's fit, if it has one, and returns the fitted values. */
    private Map<Parameter, Double> fitted() {
        Fit fit = experiment.getFit();
        Map<Parameter, Double> values = new LinkedHashMap<>();
        if (fit == null) {
            return values;
        }
        Values forFit = setup.values.overridingWith(experiment.getSettings());
        Findings fitted = Runner.findings(
                setup.source,
                fit,
                setup.request.forPrerequisite(),
                forFit.with(fit.getSettings()),
                setup.workers,
                BlockStore.NONE);
        setup.findings.fitted().putAll(fitted.fitted());
        setup.findings.warnings().addAll(fitted.warnings());
        setup.findings.measures().put("rms", fitted.measures().get("rms"));
        setup.findings.headlines().add(fitted.headlines().get(0));
        fit.getFree().stream()
                .map(FreeParameter::getParameter)
                .filter(parameter -> fitted.fitted().containsKey(Names.of(parameter)))
                .forEach(parameter -> values.put(parameter, fitted.fitted().get(Names.of(parameter))));
        return values;
    }

    @Override
    public Class<Ensemble.Runs> blockType() {
        return Ensemble.Runs.class;
    }

    @Override
    public int blocks() {
        return batches.count();
    }

    @Override
    public void prepare() {
        detecting.detector();
    }

    @Override
    public Ensemble.Runs compute(int block, Workers workers) {
        int input = batches.input(block);
        var moments = new Moments(Course.values().length * setup.times.length);
        Decoding.Sums calls = decoding.new Sums();
        Optional<double[]> firstRun = Optional.empty();
        List<End> ends = new ArrayList<>();
        for (int run = batches.first(block); run <= batches.last(block); run++) {
            Optional<CircuitTrial.Log> log =
                    circuits.isEmpty() ? Optional.empty() : Optional.of(circuits.get(input).new Log(level));
            PathwayTrial.Outcome pathway = paired
                    ? trials.get(input).run(run, thresholds, level, false, log.orElseThrow(), workers)
                    : trials.get(input).run(run, thresholds, level, false, workers);
            if (log.isPresent() && !paired) {
                circuits.get(input).run(run, log.get(), workers.monitor());
            }
            Optional<CircuitTrial.Outcome> circuit = log.map(CircuitTrial.Log::outcome);
            double[] courses = Ensemble.courses(pathway, circuit);
            moments.add(courses);
            calls.add(input, pathway.likelihoods());
            firstRun = run == 1 ? Optional.of(courses) : firstRun;
            ends.add(Ensemble.end(pathway, circuit, detecting));
        }
        return new Ensemble.Runs(moments.summary(), firstRun, ends, calls.summary());
    }

    @Override
    public void absorb(int block, Ensemble.Runs runs) {
        ensembles.get(batches.input(block)).absorb(runs);
        decoding.absorb(batches.input(block), runs.decoding());
    }

    @Override
    public void finish() {
        setup.findings.facts().put("runs", setup.runs);
        setup.findings.tables().add(runsTable());
        if (detecting.isPair()) {
            var report = new EnsembleReport(setup, statistics, paired);
            for (int input = 0; input < ensembles.size(); input++) {
                report.add(ensembles.get(input), trials.get(input).meanHat());
            }
        }
        if (!decoding.report()) {
            setup.findings
                    .headlines()
                    .add(
                            0,
                            "The ideal detector's verdicts at time " + Numbers.brief(setup.until) + " are "
                                    + ensembles.stream()
                                            .map(LikelihoodAnalysis::commonestVerdict)
                                            .collect(Collectors.joining(", "))
                                    + ".");
        }
        if (experiment.getDecision() != null) {
            List<Statistic> deciding = Statistic.deciding(statistics);
            new DecisionReport(setup, experiment.getDecision(), ensembles, detecting.prior()).add(deciding);
            new SequentialReport(setup, ensembles, thresholds, level).add(deciding);
        }
        detecting.reportQuality();
    }

    private static String commonestVerdict(Ensemble ensemble) {
        var commonest = Collections.max(
                ensemble.runs.stream()
                        .collect(Collectors.groupingBy(End::likeliest, TreeMap::new, Collectors.counting()))
                        .entrySet(),
                Map.Entry.comparingByValue());
        return "'" + commonest.getKey() + "' in "
                + Numbers.rounded(100.0 * commonest.getValue() / ensemble.runs.size(), 3) + "% of the runs of '"
                + ensemble.name() + "'";
    }

    private Table runsTable() {
        List<String> ofPair = detecting.isPair()
                ? List.of(
                        "L",
                        "L_tilde",
                        "L_hat",
                        "z",
                        "L_verdict",
                        "L_time",
                        "L_hat_time",
                        "z_time",
                        "L_se",
                        "posterior")
                : List.of();
        var table = new Table(
                "runs",
                "Each run at the end time",
                Stream.of(
                                List.of("input", "run"),
                                ofPair,
                                List.of("solver", "error", "lost"),
                                detecting.columns(),
                                List.of("verdict"))
                        .flatMap(List::stream)
                        .toList());
        for (Ensemble ensemble : ensembles) {
            int run = 1;
            for (End end : ensemble.runs) {
                double[] numbers = {
                    end.ratio(),
                    end.tilde(),
                    end.hat(),
                    end.output(),
                    end.verdict().sign(),
                    end.verdict().time(),
                    end.hatTime(),
                    end.outputTime(),
                    end.standardError(),
                    Ratio.posterior(end.ratio(), detecting.prior())
                };
                table.add(
                        ensemble.name(),
                        run++,
                        Arrays.copyOf(numbers, ofPair.size()),
                        detecting.note(end.quality()),
                        end.quality().error(),
                        end.quality().lost(),
                        end.likelihoods(),
                        end.likeliest());
            }
        }
        return table;
    }
}
