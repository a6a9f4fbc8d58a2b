package org.loopwright.kinetics.stochastic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.loopwright.base.Lazy;
import org.loopwright.expression.Expression;
import org.loopwright.kinetics.ReactionNetwork;

/** Gillespie's direct method, whose loop {@link KernelWriter} compiles for one small network. */
final class DirectEngine extends Engine {
    static final int SPENT = 0;
    static final int SEEN = 1;
    static final int WAITING = 2;
    static final int FAILED = 3;

    /** The kernel is chosen anew after so many firings, so a short run never pays for setting up the fixed point. */
    private static final int STRETCH = 4096;
    /** Leaving the fixed-point kernel costs more, which it needs this many firings between pauses to make up. */
    private static final int FIRINGS_A_PAUSE = 32;

    /** The wait for the pending firing, times the total propensity. */
    double wait;

    private final Kernels kernels;
    private Optional<FixedPoint> fixedPoint = Optional.empty();
    private Kernel kernel;
    private int leftOfStretch;
    private int pauses;

    /** @param fixed is compiled when a run first needs it, and only for mass action */
    record Kernels(Kernel floating, Lazy<Optional<Fixed>> fixed) {
        /** Returns the kernels, unless the network is too large or a rate depends on the time. */
        static Optional<Kernels> of(ReactionNetwork network, BitSet watched) {
            var fixed = new Lazy<>(() -> LinearForms.of(network)
                    .flatMap(forms -> new FixedPointKernel(network, forms)
                            .compile(watched)
                            .map(made -> new Fixed(made, forms))));
            return FloatingKernel.of(network, watched).map(floating -> new Kernels(floating, fixed));
        }
    }

    /** The fixed-point kernel, and what it works on. */
    record Fixed(Kernel kernel, LinearForms forms) {}

    /** The compiled loop. It holds nothing that belongs to a run. */
    abstract static class Kernel {
        /** The change of each slot by each reaction, a row a slot. */
        double[] changes = {};

        Lookup[] lookups = {};

        /** Does the work of {@link Engine#run}, and returns one of the four outcomes. */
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

    DirectEngine(Run run, Kernels kernels) {
        super(run);
        this.kernels = kernels;
        kernel = kernels.floating;
    }

    /** Is called by the fixed-point kernel. */
    FixedPoint fixedPoint() {
        return fixedPoint.orElseThrow();
    }

    @Override
    void restart() {
        wait = exponential.sample();
        kernel = kernels.floating;
        leftOfStretch = STRETCH;
        pauses = 0;
    }

    @Override
    boolean run(double stop, int budget) {
        long last = firings + budget;
        int outcome = SPENT;
        while (outcome == SPENT && firings < last) {
            if (leftOfStretch == 0) {
                updateCounts();
                beginStretch();
            }
            long before = firings;
            outcome = kernel.run(this, stop, (int) Math.min(leftOfStretch, last - firings));
            leftOfStretch -= (int) (firings - before);
            // A kernel stops at a wait that is not a number as if it lay past the end.
            if (Double.isNaN(wait)) {
                wait = Waits.beside(random);
                outcome = outcome == WAITING ? SPENT : outcome;
            }
        }
        updateCounts();
        if (outcome == FAILED) {
            throw StochasticRun.explosion(network, state, "overflows");
        }
        pauses += outcome == SEEN ? 1 : 0;
        return outcome != WAITING;
    }

    private void updateCounts() {
        if (kernel != kernels.floating) {
            fixedPoint().update(state);
        }
    }

    /** Nothing here depends on the output times, so they do not alter the path. */
    private void beginStretch() {
        Optional<Fixed> fixed = pauses * FIRINGS_A_PAUSE <= STRETCH ? kernels.fixed.get() : Optional.empty();
        fixedPoint = fixedPoint.or(() -> fixed.map(known -> new FixedPoint(known.forms)));
        kernel = fixed.isPresent() && fixedPoint().prepare(state, STRETCH) ? fixed.get().kernel : kernels.floating;
        leftOfStretch = STRETCH;
        pauses = 0;
    }
}
