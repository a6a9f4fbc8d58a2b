package org.loopwright.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Ensemble.Course;
import org.loopwright.experiment.Ensemble.End;
import org.loopwright.experiment.Ensemble.Statistic;
import org.loopwright.experiment.compile.Exposure;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Table;
import org.loopwright.inference.Approximation;
import org.loopwright.inference.Ratio;
import org.loopwright.inference.Thresholds;
import org.loopwright.kinetics.Moments;
import org.loopwright.model.Decision;
import org.loopwright.model.Fit;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.Likelihood;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** Many runs under each input, each with L, its approximations and a circuit's output. */
final class LikelihoodAnalysis implements Analysis {
    private final Likelihood experiment;
    private final Setup setup;
    private final Inquiry inquiry;
    private final List<Trial> trials;
    private final List<CircuitTrial> circuits = new ArrayList<>();
    private final List<Ensemble> ensembles;
    private final List<Statistic> statistics = new ArrayList<>(List.of(Statistic.L));
    private final Batches batches;
    private final Thresholds thresholds;
    /** The one threshold of L_hat and z. */
    private final double level;

    LikelihoodAnalysis(Likelihood experiment, Setup setup) {
        this.experiment = experiment;
        this.setup = setup;
        List<Exposure> exposures = setup.exposures(setup.values);
        setup.checkTableSize((double) exposures.size() * setup.times.length, 2 * Course.values().length);
        inquiry = new Inquiry(experiment, true, setup);
        Optional<Approximation> approximation = inquiry.approximation();
        trials = exposures.stream()
                .map(exposure -> new Trial(exposure, inquiry, approximation, setup))
                .toList();
        ensembles = exposures.stream()
                .map(exposure -> new Ensemble(exposure, setup.times.length))
                .toList();
        batches = new Batches(exposures.size(), setup.runs);
        approximation.ifPresent(known -> statistics.addAll(List.of(Statistic.L_TILDE, Statistic.L_HAT)));
        if (experiment.getCircuit() != null) {
            statistics.add(Statistic.Z);
            setup.exposures(fittedValues())
                    .forEach(exposure -> circuits.add(
                            new CircuitTrial(experiment.getCircuit(), experiment.getCircuitMethod(), exposure, setup)));
        }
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

    /** Runs the experiment's fit, if it has one, and returns the values with the fitted ones among them. */
    private Values fittedValues() {
        Fit fit = experiment.getFit();
        if (fit == null) {
            return setup.values;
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
        Values values = setup.values;
        for (FreeParameter free : fit.getFree()) {
            values = values.overriding(
                    free.getParameter(),
                    fitted.fitted().getOrDefault(Names.of(free.getParameter()), values.get(free.getParameter())));
        }
        return values;
    }

    @Override
    public int blocks() {
        return batches.count();
    }

    @Override
    public void prepare() {
        inquiry.detector();
    }

    @Override
    public List<double[]> compute(int block, Workers workers) {
        int input = batches.input(block);
        var moments = new Moments(Course.values().length * setup.times.length);
        List<double[]> parts = new ArrayList<>();
        for (int run = batches.first(block); run <= batches.last(block); run++) {
            Trial.Outcome pathway = trials.get(input).run(run, thresholds, level, false, workers);
            Optional<CircuitTrial.Outcome> circuit = circuits.isEmpty()
                    ? Optional.empty()
                    : Optional.of(circuits.get(input).run(run, level, workers.monitor()));
            double[] courses = Ensemble.courses(pathway, circuit);
            moments.add(courses);
            if (parts.isEmpty()) {
                parts.add(run == 1 ? courses : new double[0]);
            }
            parts.add(Ensemble.end(pathway, circuit));
        }
        parts.add(0, moments.packed());
        return parts;
    }

    @Override
    public void absorb(int block, List<double[]> parts) {
        ensembles.get(batches.input(block)).absorb(parts);
    }

    @Override
    public void finish() {
        setup.findings.facts().put("runs", setup.runs);
        setup.findings.tables().add(runsTable());
        var report = new EnsembleReport(setup, statistics);
        for (int input = 0; input < ensembles.size(); input++) {
            report.add(ensembles.get(input), trials.get(input).meanHat());
        }
        if (experiment.getDecision() != null) {
            List<Statistic> deciding = statistics.stream()
                    .filter(statistic -> statistic != Statistic.L_TILDE)
                    .toList();
            new DecisionReport(setup, experiment.getDecision(), ensembles, inquiry.prior).add(deciding);
            new SequentialReport(setup, ensembles, thresholds, level).add(deciding);
        }
        inquiry.reportQuality();
    }

    private Table runsTable() {
        var table = new Table(
                "runs",
                "Each run at the end time",
                "input",
                "run",
                "L",
                "L_tilde",
                "L_hat",
                "z",
                "L_verdict",
                "L_time",
                "L_hat_time",
                "z_time",
                "L_se",
                "posterior",
                "solver",
                "error",
                "lost");
        int quality = End.SOLVER.ordinal();
        for (Ensemble ensemble : ensembles) {
            int run = 1;
            for (double[] end : ensemble.runs) {
                table.add(
                        ensemble.name(),
                        run++,
                        Arrays.copyOf(end, quality),
                        Ratio.posterior(end[End.L.ordinal()], inquiry.prior),
                        inquiry.note(Arrays.copyOfRange(end, quality, end.length)),
                        end[End.ERROR.ordinal()],
                        end[End.LOST.ordinal()]);
            }
        }
        return table;
    }
}
