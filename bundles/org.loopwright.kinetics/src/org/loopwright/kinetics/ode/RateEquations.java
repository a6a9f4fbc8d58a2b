package org.loopwright.kinetics.ode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.Lazy;
import org.loopwright.base.Monitor;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.ReactionNetwork.Switch;
import org.loopwright.kinetics.Recorder;

/** Solves a network's rate equations, and solves them again if some quantity proves far smaller than was assumed. */
public final class RateEquations {
    /** The most steps, times their cost in unknowns. Past this the equations are taken to chatter or explode. */
    private static final int MOST_WORK = 400_000_000;

    private static final int COST_OF_A_STEP = 20;
    private static final int LEAST_LIMIT = 2_000_000;
    private static final int MOST_REPEATS = 3;
    /** A repeat that needs so many times the steps, and so many more, is chasing rounding error. */
    private static final int REPEAT_FACTOR = 10;

    private static final int REPEAT_STEPS = 20_000;
    /** Outputs of more numbers than this are not kept until the solution is known to stand, but made again. */
    private static final int MOST_KEPT = 4_000_000;

    final ReactionNetwork network;
    final double[] times;
    final long seed;
    final Monitor monitor;
    final Derivatives equations;
    /** The events whose triggers read an unknown. */
    final Set<Switch> watched = Collections.newSetFromMap(new IdentityHashMap<>());

    final Landmarks landmarks;
    final Lazy<NewtonMatrix> matrix;

    /** @param states the state at each output time, unless those are too many to keep */
    private record Solution(Integration integration, List<double[]> states) {}

    private RateEquations(ReactionNetwork network, double[] times, long seed, Monitor monitor) {
        this.network = network;
        this.times = times;
        this.seed = seed;
        this.monitor = monitor;
        equations = new Derivatives(network);
        List<Switch> reading = new ArrayList<>(network.switches());
        reading.removeIf(event -> !event.trigger().slots().intersects(equations.moving));
        watched.addAll(reading);
        landmarks = new Landmarks(network, equations, reading);
        matrix = new Lazy<>(() -> new NewtonMatrix(equations));
    }

    /** Shows the recorder the state at each of the rising times. */
    public static void solve(ReactionNetwork network, double[] times, Recorder recorder, Monitor monitor) {
        solve(network, times, 0, recorder, monitor);
    }

    /** @param seed decides the order of events that tie in priority */
    public static void solve(ReactionNetwork network, double[] times, long seed, Recorder recorder, Monitor monitor) {
        var problem = new RateEquations(network, times, seed, monitor);
        Solution solution = problem.refined(problem.first());
        solution.integration.warnings.forEach(monitor::warn);
        if (solution.states.isEmpty()) {
            new Integration(problem, solution.integration.tolerances.same(), problem.mostSteps(), recorder).run();
        }
        for (int i = 0; i < solution.states.size(); i++) {
            recorder.record(i, solution.states.get(i));
        }
    }

    /** Returns the whole state at each of the rising times. */
    public static double[][] states(ReactionNetwork network, double[] times, Monitor monitor) {
        double[][] states = new double[times.length][];
        solve(network, times, (index, state) -> states[index] = state.clone(), monitor);
        return states;
    }

    private int mostSteps() {
        return Math.max(LEAST_LIMIT, MOST_WORK / (COST_OF_A_STEP + equations.size()));
    }

    private Solution first() {
        double[] initial = equations.hold(network.initialAmounts());
        Tolerances guess = Tolerances.of(initial);
        try {
            return attempt(guess, mostSteps());
        } catch (AnalysisException failure) {
            // An error that is large beside a tiny amount can take it below 0, from where it may explode.
            return repeat(guess.cautious(initial), 0).orElseThrow(() -> failure);
        }
    }

    private Solution refined(Solution first) {
        Solution best = first;
        for (int repeats = 0; best.integration.tolerances.unresolved().isPresent(); repeats++) {
            Tolerances used = best.integration.tolerances;
            Optional<Solution> better =
                    repeats < MOST_REPEATS ? repeat(used.learnt(), best.integration.steps) : Optional.empty();
            if (better.isEmpty()) {
                monitor.warn(
                        "'" + network.name(equations.slots[used.unresolved().getAsInt()])
                                + "' stays so small beside the other quantities that the rate equations give only a few of its digits, or none.");
                break;
            }
            best = better.get();
        }
        return best;
    }

    private Optional<Solution> repeat(Tolerances tolerances, int stepsBefore) {
        try {
            return Optional.of(attempt(tolerances, Math.min(mostSteps(), REPEAT_FACTOR * stepsBefore + REPEAT_STEPS)));
        } catch (AnalysisException failure) {
            return Optional.empty();
        }
    }

    private Solution attempt(Tolerances tolerances, int mostSteps) {
        List<double[]> states = new ArrayList<>();
        boolean keeps = (long) times.length * network.size() <= MOST_KEPT;
        var integration = new Integration(this, tolerances, mostSteps, (index, state) -> {
            if (keeps) {
                states.add(state.clone());
            }
        });
        integration.run();
        return new Solution(integration, states);
    }
}
