package org.loopwright.kinetics.stochastic;

import java.util.Arrays;
import org.loopwright.expression.Expression;

/** Gillespie's direct method, whose loop {@link KernelWriter} compiles for one small network. */
final class DirectEngine extends Engine {
    static final int PAUSED = 0;
    static final int WAITING = 1;
    static final int FAILED = 2;

    /** The wait for the pending firing, times the total propensity. */
    double wait;

    private final Kernel kernel;

    /** The compiled loop. It holds nothing that belongs to a run. */
    abstract static class Kernel {
        /** The change of each slot by each reaction, a row a reaction. */
        double[] changes = {};

        Lookup[] lookups = {};

        /** Does the work of {@link Engine#run}, and returns one of the three outcomes. */
        abstract int run(DirectEngine engine, double stop, int budget);
    }

    /** A costly function of one count, such as a Hill function, tabulated for the counts that are common. */
    static final class Lookup {
        private static final int SIZE = 2048;

        private final double[] table = new double[SIZE];
        private final Expression function;

        Lookup(Expression ofOneSlot) {
            function = ofOneSlot.replaceLeaves(leaf -> leaf instanceof Expression.Slot ? new Expression.Slot(0) : leaf);
            Arrays.setAll(table, count -> function.evaluate(new double[] {count}));
        }

        double at(double count) {
            return count < SIZE ? table[(int) count] : function.evaluate(new double[] {count});
        }
    }

    DirectEngine(Run run, Kernel kernel) {
        super(run);
        this.kernel = kernel;
    }

    @Override
    void restart() {
        wait = exponential.sample();
    }

    @Override
    boolean run(double stop, int budget) {
        int outcome = kernel.run(this, stop, budget);
        if (outcome == FAILED) {
            throw StochasticRun.explosion(network, state, "overflows");
        }
        return outcome == PAUSED;
    }
}
