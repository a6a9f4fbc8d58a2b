package org.loopwright.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import org.loopwright.expression.Expression;
import org.loopwright.inference.decision.Thresholds;
import org.loopwright.inference.hypotheses.DetectionProblem;
import org.loopwright.inference.hypotheses.Detector;
import org.loopwright.inference.hypotheses.Mixture;
import org.loopwright.inference.hypotheses.Ratio;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.observation.Measurement;
import org.loopwright.inference.observation.Observable;
import org.loopwright.inference.observation.Observer;
import org.loopwright.kinetics.NetworkBuilder;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.Recorder;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.Term;
import org.loopwright.kinetics.statistics.RandomStreams;

/** Detection problems and histories for the tests. */
final class Problems {
    static final Workers WORKERS = new Workers(2, Monitor.NONE);

    private Problems() {}

    static List<Term> of(int... slots) {
        return Arrays.stream(slots).mapToObj(slot -> new Term(slot, 1)).toList();
    }

    static void react(NetworkBuilder builder, double constant, List<Term> reactants, List<Term> products) {
        builder.addMassAction("reaction", Expression.of(constant), 1, reactants, products);
    }

    /** Births of the species in slot 1, and deaths if their constant is above 0. */
    static ReactionNetwork source(double birth, double death) {
        NetworkBuilder builder = ReactionNetwork.builder();
        int x = builder.add("X", Kind.COUNT, 0);
        react(builder, birth, of(), of(x));
        react(builder, death, of(x), of());
        return builder.build();
    }

    /** A gene that switches on once, at the given rate, and then makes the species in slot 1. */
    static ReactionNetwork lateGene(double switching, double making) {
        NetworkBuilder builder = ReactionNetwork.builder();
        int made = builder.add("M", Kind.COUNT, 0);
        int off = builder.add("Off", Kind.COUNT, 1);
        int on = builder.add("On", Kind.COUNT, 0);
        react(builder, switching, of(off), of(on));
        react(builder, making, of(on), of(on, made));
        return builder.build();
    }

    static DetectionProblem problem(
            List<Integer> slots,
            Optional<Measurement> measurement,
            OptionalInt tracked,
            double horizon,
            ReactionNetwork... networks) {
        return new DetectionProblem(Stream.of(networks)
                .map(network -> Mixture.of(new CellModel(
                        network,
                        slots.stream()
                                .map(slot -> new Observable(network.name(slot), new Expression.Slot(slot)))
                                .toList(),
                        measurement,
                        tracked,
                        Optional.empty(),
                        horizon)))
                .toList());
    }

    static DetectionProblem watching(ReactionNetwork first, ReactionNetwork second, double horizon, Integer... slots) {
        return problem(List.of(slots), Optional.empty(), OptionalInt.empty(), horizon, first, second);
    }

    static DetectionProblem sampling(
            ReactionNetwork first, ReactionNetwork second, double horizon, Measurement measurement) {
        return problem(List.of(1), Optional.of(measurement), OptionalInt.empty(), horizon, first, second);
    }

    /** @param rows a time and a value, in turn */
    static History history(double... rows) {
        IntFunction<double[]> column = offset -> IntStream.range(0, rows.length / 2)
                .mapToDouble(i -> rows[2 * i + offset])
                .toArray();
        return new History(
                "trace",
                column.apply(0),
                new double[][] {column.apply(1)},
                IntStream.range(2, 2 + rows.length / 2).toArray(),
                new double[0]);
    }

    static History simulate(DetectionProblem problem, ReactionNetwork truth, int run) {
        var observer = new Observer(problem.first(), RandomStreams.of(1, "noise", run));
        Simulator.exact(truth, Observer.watchedSlots(problem.first()))
                .run(
                        new double[] {problem.horizon()},
                        RandomStreams.of(1, "truth", run),
                        new Recorder() {
                            @Override
                            public void record(int index, double[] state) {
                                // Only the changes make the history.
                            }

                            @Override
                            public void changed(double[] state) {
                                observer.changed(state);
                            }
                        },
                        Monitor.NONE);
        return observer.history("run");
    }

    static Ratio filter(Detector detector, History history, double... times) {
        return detector.filter(history, times, Thresholds.NONE, 1, WORKERS);
    }

    static double ratio(DetectionProblem problem, History history) {
        return filter(Detector.exact(problem, false, WORKERS), history, problem.horizon())
                .last();
    }
}
