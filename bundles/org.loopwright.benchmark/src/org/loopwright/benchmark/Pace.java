package org.loopwright.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Monitor;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.NetworkBuilder;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.Term;
import org.loopwright.kinetics.TimeGrid;
import org.loopwright.kinetics.statistics.RandomStreams;

/** How fast one network is simulated, on one thread, once the JVM has compiled the loop. */
record Pace(double secondsPerRun, double eventsPerRun) {
    private static final int ROUNDS = 4;

    /** Takes the best of a few rounds. The events are counted in a further round with the same streams. */
    static Pace of(ReactionNetwork network, double until, int runs) {
        double[] times = TimeGrid.of(until, until / 100);
        Simulator simulator = Simulator.exact(network, new BitSet());
        // The C baseline, too, counts processor time.
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        double best = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            long start = clock.getCurrentThreadCpuTime();
            IntStream.range(0, runs)
                    .forEach(run ->
                            simulator.run(times, RandomStreams.of(1, "", run), (index, state) -> {}, Monitor.NONE));
            best = Math.min(best, (clock.getCurrentThreadCpuTime() - start) / 1e9);
        }
        return new Pace(best / runs, countEvents(network, times, runs) / runs);
    }

    private static double countEvents(ReactionNetwork network, double[] times, int runs) {
        NetworkBuilder counting = network.withChannels(List.of()).extended();
        int counter = counting.add("events", ReactionNetwork.Kind.COUNT, 0);
        network.channels()
                .forEach(channel -> counting.add(new Channel(
                        channel.name(),
                        channel.propensity(),
                        channel.rate(),
                        channel.needs(),
                        Stream.concat(channel.changes().stream(), Stream.of(new Term(counter, 1)))
                                .toList())));
        Simulator simulator = Simulator.exact(counting.build(), new BitSet());
        double[] events = {0};
        IntStream.range(0, runs)
                .forEach(run -> simulator.run(
                        times,
                        RandomStreams.of(1, "", run),
                        (index, state) -> events[0] += index == times.length - 1 ? state[counter] : 0,
                        Monitor.NONE));
        return events[0];
    }

    double secondsPerEvent() {
        return secondsPerRun / eventsPerRun;
    }
}
