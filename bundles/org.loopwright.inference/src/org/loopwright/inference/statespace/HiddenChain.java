package org.loopwright.inference.statespace;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.inference.DetectionProblem;
import org.loopwright.inference.observation.History;
import org.loopwright.inference.observation.Measurement;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Recorder;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.statistics.RandomStreams;

/**
 * The hidden Markov chain of one or two hypotheses that differ at most in their signals. It chooses the first box of
 * states from a few trial runs, which have seeds of their own, so that the box depends on the model alone.
 */
public final class HiddenChain {
    private static final int TRIALS = 3;
    private static final int LOOKS = 1_000;
    /** The box reaches past the trials' extremes by this many Poisson deviations, and a few molecules more. */
    private static final double MARGIN = 3.5;

    private static final int CACHED_STATES = 600_000;

    public final DetectionProblem problem;
    public final List<ReactionNetwork> models;
    public final ReactionNetwork model;
    final Conservation conservation;
    public final Box box;
    public final int[] unseenChannels;
    /** The different watched counts that the trials met. */
    public final Set<List<Double>> countsMet = new HashSet<>();

    private final int[] inputs;
    private final Map<Box, StateSpace> spaces = new ConcurrentHashMap<>();

    public HiddenChain(DetectionProblem problem, List<ReactionNetwork> models, Monitor monitor) {
        this.problem = problem;
        this.models = models;
        model = models.get(0);
        refuseWhatVaries();
        conservation = new Conservation(model, problem);
        unseenChannels = IntStream.range(0, model.channels().size())
                .filter(j -> !problem.isSeen(model.channels().get(j)))
                .toArray();
        var read = new BitSet();
        model.channels().forEach(channel -> read.or(channel.reads()));
        inputs = model.inputs().keySet().stream()
                .filter(read::get)
                .mapToInt(Integer::intValue)
                .toArray();
        box = boxFromTrials(monitor);
    }

    public static boolean differOnlyInSignals(ReactionNetwork first, ReactionNetwork second) {
        return first.channels().equals(second.channels())
                && first.switches().equals(second.switches())
                && first.inputs().keySet().equals(second.inputs().keySet())
                && IntStream.range(0, first.size())
                        .allMatch(slot -> first.inputs().containsKey(slot)
                                || first.entries()
                                        .get(slot)
                                        .equals(second.entries().get(slot)));
    }

    private void refuseWhatVaries() {
        for (ReactionNetwork.Switch event : model.switches()) {
            throw new InputException(
                    "Event '" + event.name()
                            + "' is in a pathway whose events read or set counts, which the exact filter cannot follow. Use --filter particle.");
        }
        for (Channel channel : model.channels()) {
            if (channel.dependsOnTime()) {
                throw new InputException("The rate of reaction '" + channel.name()
                        + "' changes smoothly with time, which the exact filter cannot follow."
                        + " Drive it by an input with a table of steps"
                        + (problem.isSeen(channel) ? "." : ", or use --filter particle."));
            }
        }
    }

    private Box boxFromTrials(Monitor monitor) {
        double[] least = model.initialCounts();
        double[] most = least.clone();

        Recorder recorder = (index, state) -> {
            Arrays.setAll(least, slot -> Math.min(least[slot], state[slot]));
            Arrays.setAll(most, slot -> Math.max(most[slot], state[slot]));

            countsMet.add(watchedIn(state));
            for (int slot : conservation.free) {
                refuseIfTooWide(slot, most[slot] - least[slot]);
            }
        };
        double[] times = IntStream.rangeClosed(1, LOOKS)
                .mapToDouble(i -> problem.horizon() * i / LOOKS)
                .toArray();
        for (ReactionNetwork hypothesis : models) {
            Simulator simulator = Simulator.exact(hypothesis, new BitSet());
            for (int trial = 0; trial < TRIALS; trial++) {
                simulator.run(times, RandomStreams.of(0, "trial", trial), recorder, monitor);
            }
        }
        IntToDoubleFunction margin = slot -> 4 + MARGIN * Math.sqrt(most[slot]);
        return new Box(
                IntStream.range(0, least.length)
                        .mapToObj(slot -> (int) Math.max(0, least[slot] - margin.applyAsDouble(slot)))
                        .toList(),
                IntStream.range(0, least.length)
                        .mapToObj(slot -> (int) (most[slot] + margin.applyAsDouble(slot)))
                        .toList());
    }

    /** Ends the trials early, since they are slow when a count is that large. */
    private void refuseIfTooWide(int slot, double range) {
        if (range > Limits.HIDDEN_STATES) {
            throw StateSpace.pastTheLimit(
                    "over " + Numbers.count(range) + " hidden states for the count of " + model.name(slot) + " alone");
        }
    }

    /** Returns the first box, grown to take in the history's counts where they bear on the hidden states. */
    public Box covering(History history) {
        Box grown = box;
        double gain = problem.measurement().map(Measurement::gain).orElse(1.0);
        for (int i = 0; i < problem.observed().size(); i++) {
            int slot = problem.observed().get(i);
            boolean bears = problem.measurement().isPresent() || conservation.isOpenedBy(slot);
            for (History.Row row : bears ? history.rows() : List.<History.Row>of()) {
                double count = row.time() > problem.horizon()
                        ? Double.NaN
                        : Math.min(row.values()[i] / gain, Integer.MAX_VALUE);
                while (count > grown.high().get(slot)) {
                    grown = grown.grown(Box.face(slot, true));
                }
                while (Math.max(count, 0) < grown.low().get(slot)) {
                    grown = grown.grown(Box.face(slot, false));
                }
            }
        }
        return grown;
    }

    public StateSpace space(Box bounds) {
        if (!spaces.containsKey(bounds)
                && spaces.values().stream().mapToInt(StateSpace::size).sum() > CACHED_STATES) {
            spaces.clear();
        }
        return spaces.computeIfAbsent(bounds, key -> new StateSpace(this, key));
    }

    public List<Double> watchedIn(double[] state) {
        return problem.watched().stream().map(slot -> state[slot]).toList();
    }

    /** Returns the levels, at a time, of the inputs that the chain reads. */
    public List<Double> levels(ReactionNetwork hypothesis, double time) {
        return Arrays.stream(inputs)
                .mapToObj(slot -> hypothesis.inputs().get(slot).at(time))
                .toList();
    }

    /** Returns a state with the given inputs and watched counts, and the rest as at the start. */
    double[] stateWith(List<Double> levels, List<Double> watched) {
        double[] state = model.initialCounts();
        for (int i = 0; i < inputs.length; i++) {
            state[inputs[i]] = levels.get(i);
        }
        for (int i = 0; i < watched.size(); i++) {
            state[problem.watched().get(i)] = watched.get(i);
        }
        return state;
    }

    public static List<Double> after(List<Double> counts, List<Double> change) {
        return IntStream.range(0, counts.size())
                .mapToObj(i -> counts.get(i) + change.get(i))
                .toList();
    }

    /** Returns about how many state updates the plain solver needs for one history. */
    public double plainWork() {
        return work(generator -> generator.uniformRate * problem.horizon());
    }

    /** Returns about how many state updates one history takes, given the steps that each hypothesis takes. */
    public double work(ToDoubleFunction<Generator> steps) {
        StateSpace space = space(box);
        return space.size()
                * models.stream()
                        .map(hypothesis -> space.generator(
                                levels(hypothesis, problem.horizon() / 2), watchedIn(model.initialCounts())))
                        .mapToDouble(steps)
                        .sum();
    }
}
