package org.loopwright.experiment.design;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.inference.CellModel;
import org.loopwright.inference.Solver;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.inference.exact.ExactFilter;
import org.loopwright.inference.hypotheses.DetectionProblem;
import org.loopwright.inference.hypotheses.Detector;
import org.loopwright.inference.hypotheses.Mixture;
import org.loopwright.inference.hypotheses.Ratio;
import org.loopwright.inference.observation.Observable;
import org.loopwright.inference.observation.Observer;
import org.loopwright.kinetics.Recorder;
import org.loopwright.kinetics.Simulator;
import org.loopwright.synthesis.Criterion;
import org.loopwright.synthesis.ErrorRates;

/**
 * The best that anything can do which reads the same species: the likelihood ratio of their whole history, between the
 * mixture of the positive inputs and that of the negative ones.
 *
 * @param obstacle why there is no score, as a sentence
 */
record IdealDetector(Optional<Score> score, String obstacle) {
    /** State updates that all histories together may take at an effort of 1: about 20 s. */
    private static final double WORK = 1e10;

    /** What a change of a read species costs the quickest solver, in state updates. */
    private static final double WORK_A_CHANGE = 2500;

    /** The full-size solver takes up to this many times its estimate, since it starts afresh at each change. */
    private static final double FULL_SIZE_OVERHEAD = 5;

    private static final int MOST_MODELS = 200;
    private static final int FEWEST_RUNS = 20;
    private static final int MOST_RUNS = 2000;

    /** @param rates by the design's goal */
    record Score(ErrorRates rates, double balanced, int runs) {}

    private record Watched(Simulator simulator, CellModel model) {}

    static IdealDetector of(DesignProblem problem) {
        Compiled upstream = problem.upstream(problem.conditions.get(0));
        if (problem.reads.isEmpty()
                || problem.readIn(upstream).stream()
                        .anyMatch(read -> read.slots().stream()
                                .anyMatch(upstream.network().inputs()::containsKey))) {
            return without("The genes read a signal itself or nothing, so there is no noise to see through.");
        }
        int models = problem.conditions.stream()
                .mapToInt(condition -> condition.variants().size())
                .sum();
        if (models > MOST_MODELS) {
            return without("The inputs have " + Numbers.count(models) + " combinations, and it takes at most "
                    + MOST_MODELS + ".");
        }
        try {
            return workOut(problem, new DetectionProblem(List.of(mixture(problem, -1), mixture(problem, 1))));
        } catch (InputException | AnalysisException e) {
            return without("The exact filter cannot take this problem. " + e.getMessage());
        }
    }

    private static IdealDetector without(String obstacle) {
        return new IdealDetector(Optional.empty(), obstacle);
    }

    private static Mixture mixture(DesignProblem problem, int truth) {
        List<Integer> truths = problem.criterion.truths();
        List<Condition.Variant> variants = IntStream.range(0, truths.size())
                .filter(input -> truths.get(input) == truth)
                .boxed()
                .flatMap(input -> problem.conditions.get(input).variants().stream())
                .toList();
        return new Mixture(
                variants.stream()
                        .map(variant -> model(problem, variant.condition()))
                        .toList(),
                variants.stream()
                        .mapToDouble(variant -> variant.weight() / Collections.frequency(truths, truth))
                        .toArray());
    }

    private static CellModel model(DesignProblem problem, Condition condition) {
        Compiled upstream = problem.upstream(condition);
        return new CellModel(
                upstream.network(),
                problem.readNames().stream()
                        .map(name -> new Observable(name, upstream.amounts().get(name)))
                        .toList(),
                Optional.empty(),
                OptionalInt.empty(),
                Optional.empty(),
                problem.setup.until);
    }

    /** The number of runs comes from an estimate of the work, and not from the clock, so that it never varies. */
    private static IdealDetector workOut(DesignProblem problem, DetectionProblem detection) {
        Setup setup = problem.setup;
        List<CellModel> models = detection.allModels();
        double quick = models.size() * WORK_A_CHANGE * problem.tuning().changes();
        double full = quick
                + models.size()
                        * FULL_SIZE_OVERHEAD
                        * ExactFilter.work(models.subList(models.size() - 1, models.size()), setup.monitor());
        double allowed = WORK * problem.effort;
        double fewest = FEWEST_RUNS * problem.conditions.size();
        if (fewest * quick > allowed || full > allowed) {
            return tooLong(fewest * full);
        }
        Detector detector = Detector.exact(detection, true, setup.workers).withoutMeans();
        // One history shows which solver the problem needs.
        int positive = problem.criterion.truths().indexOf(1);
        boolean reduced = ratio(problem, detector, watched(problem, positive), 0, setup.monitor())
                        .solver()
                == Solver.REDUCED;
        double affordable = allowed / (reduced ? quick : full) / problem.conditions.size();
        if (affordable < FEWEST_RUNS) {
            return tooLong(fewest * full);
        }
        int runs = (int) Math.min(affordable, Math.min(MOST_RUNS, setup.runs > 1 ? setup.runs : MOST_RUNS));
        return new IdealDetector(Optional.of(score(problem.criterion, ratios(problem, detector, runs), runs)), "");
    }

    private static IdealDetector tooLong(double work) {
        return without("Filtering enough of these histories would take too long; an 'effort' of "
                + Numbers.count(Math.ceil(work / WORK)) + " allows it. It does at least as well as any circuit.");
    }

    private static InputRuns<Watched> watched(DesignProblem problem, int input) {
        return new InputRuns<Watched>(problem.conditions.get(input), problem.setup.seed, variant -> {
            CellModel model = model(problem, variant);
            return new Watched(Simulator.exact(model.network(), Observer.watchedSlots(model)), model);
        });
    }

    private static double[] ratios(DesignProblem problem, Detector detector, int runs) {
        List<InputRuns<Watched>> inputs = IntStream.range(0, problem.conditions.size())
                .mapToObj(input -> watched(problem, input))
                .toList();
        List<Double> ratios =
                problem.setup.workers.map("Running the ideal detector", runs * inputs.size(), (column, monitor) -> {
                    int input = column % inputs.size();
                    return problem.criterion.truths().get(input) == 0
                            ? 0
                            : ratio(problem, detector, inputs.get(input), column / inputs.size(), monitor)
                                    .last();
                });
        return ratios.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static Ratio ratio(
            DesignProblem problem, Detector detector, InputRuns<Watched> input, int run, Monitor monitor) {
        double[] end = {problem.setup.until};
        InputRuns.Drawn<Watched> drawn = input.draw("ideal", run);
        var observer = new Observer(drawn.made().model, drawn.random());
        drawn.made().simulator.run(end, drawn.random(), watching(observer), monitor);
        return detector.filter(observer.history("a simulated run"), end, Thresholds.NONE, 0, new Workers(1, monitor));
    }

    private static Recorder watching(Observer observer) {
        return new Recorder() {
            @Override
            public void record(int index, double[] state) {
                // The history is made of the changes alone.
            }

            @Override
            public void changed(double[] state) {
                observer.changed(state);
            }
        };
    }

    /** The balanced error is least where the ratio's threshold is 0. For misses, the ranks of the ratios serve as counts. */
    private static Score score(Criterion criterion, double[] ratios, int runs) {
        ErrorRates balanced = criterion.at(
                Arrays.stream(ratios).mapToInt(ratio -> ratio > 0 ? 1 : 0).toArray(), 1);
        double[] sorted = Arrays.stream(ratios).sorted().distinct().toArray();
        int[] ranks = Arrays.stream(ratios)
                .mapToInt(ratio -> Arrays.binarySearch(sorted, ratio))
                .toArray();
        return new Score(
                criterion.falsePositiveRate().isPresent() ? criterion.best(ranks) : balanced,
                balanced.balanced(),
                runs);
    }
}
