package org.loopwright.experiment.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import org.loopwright.inference.Ratio;
import org.loopwright.inference.approximation.Approximation;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.kinetics.statistics.Moments;
import org.loopwright.model.Decision;
import org.loopwright.model.Fit;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.Likelihood;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** Many runs under each input, each with L, its approximations and a circuit's output. */
final class LikelihoodAnalysis implements Analysis<Ensemble.Runs> {
    private final Likelihood experiment;
    private final Setup setup;
    private final DetectorSetup detecting;
    private final List<PathwayTrial> trials;
    private final List<CircuitTrial> circuits = new ArrayList<>();
    private final List<Ensemble> ensembles;
    private final List<Statistic> statistics;
    private final Batches batches;
    private final Thresholds thresholds;
    /** The one threshold of L_hat and z. */
    private final double level;

    LikelihoodAnalysis(Likelihood experiment, Setup setup) {
        this.experiment = experiment;
        this.setup = setup;
        List<Condition> conditions = setup.conditions(setup.values);
        setup.checkTableSize((double) conditions.size() * setup.times.length, 2 * Course.values().length);
        detecting = new DetectorSetup(experiment, true, setup);
        Optional<Approximation> approximation = detecting.approximation();
        trials = conditions.stream()
                .map(condition -> new PathwayTrial(condition, detecting, approximation, setup))
                .toList();
        ensembles = conditions.stream()
                .map(condition -> new Ensemble(condition, setup.times.length))
                .toList();
        batches = new Batches(conditions.size(), setup.runs);
        statistics = Statistic.available(approximation.isPresent(), experiment.getCircuit() != null);
        if (experiment.getCircuit() != null) {

            setup.conditions(fittedValues())
                    .forEach(condition -> circuits.add(new CircuitTrial(
                            experiment.getCircuit(), experiment.getCircuitMethod(), condition, setup)));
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
        detecting.detector();
    }

    @Override
    public Ensemble.Runs compute(int block, Workers workers) {
        int input = batches.input(block);
        var moments = new Moments(Course.values().length * setup.times.length);
        Optional<double[]> firstRun = Optional.empty();
        List<End> ends = new ArrayList<>();
        for (int run = batches.first(block); run <= batches.last(block); run++) {
            PathwayTrial.Outcome pathway = trials.get(input).run(run, thresholds, level, false, workers);
            Optional<CircuitTrial.Outcome> circuit = circuits.isEmpty()
                    ? Optional.empty()
                    : Optional.of(circuits.get(input).run(run, level, workers.monitor()));
            double[] courses = Ensemble.courses(pathway, circuit);
            moments.add(courses);
            firstRun = run == 1 ? Optional.of(courses) : firstRun;
            ends.add(Ensemble.end(pathway, circuit));
        }
        return new Ensemble.Runs(moments.summary(), firstRun, ends);
    }

    @Override
    public void absorb(int block, Ensemble.Runs runs) {
        ensembles.get(batches.input(block)).absorb(runs);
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
            List<Statistic> deciding = Statistic.deciding(statistics);
            new DecisionReport(setup, experiment.getDecision(), ensembles, detecting.prior).add(deciding);
            new SequentialReport(setup, ensembles, thresholds, level).add(deciding);
        }
        detecting.reportQuality();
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

        for (Ensemble ensemble : ensembles) {
            int run = 1;
            for (End end : ensemble.runs) {
                table.add(
                        ensemble.name(),
                        run++,
                        end.ratio(),
                        end.tilde(),
                        end.hat(),
                        end.output(),
                        end.verdict().sign(),
                        end.verdict().time(),
                        end.hatTime(),
                        end.outputTime(),
                        end.standardError(),
                        Ratio.posterior(end.ratio(), detecting.prior),
                        detecting.note(end.quality()),
                        end.quality().error(),
                        end.quality().lost());
            }
        }
        return table;
    }

    @Override
    public Class<Ensemble.Runs> blockType() {
        return Ensemble.Runs.class;
    }
}
