package org.loopwright.kinetics.ode;

/**
 * The explicit method of order 5 of Dormand and Prince, with its continuous extension and its test for stiffness
 * (Hairer, Norsett and Wanner, Solving Ordinary Differential Equations I, sections II.5 and II.6; volume II, IV.2).
 * That of Commons Math can neither change its tolerances on the way nor tell stiffness.
 */
final class DormandPrince extends Stepper {
    private static final double RELATIVE = 1e-8;
    private static final int STAGES = 7;
    private static final double[] NODES = {0, 0.2, 0.3, 0.8, 8.0 / 9, 1, 1};
    private static final double[][] WEIGHTS = {
        {},
        {0.2},
        {3.0 / 40, 9.0 / 40},
        {44.0 / 45, -56.0 / 15, 32.0 / 9},
        {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
        {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
        {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
    };
    private static final double[] ERROR = {
        71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
    };
    private static final double[] DENSE = {
        -12715105075.0 / 11282082432.0,
        0,
        87487479700.0 / 32700410799.0,
        -10690763975.0 / 1880347072,
        701980252875.0 / 199316789632.0,
        -1453857185.0 / 822651844,
        69997945.0 / 29380423
    };

    private static final double SAFETY = 0.9;
    private static final double MOST_GROWTH = 10;
    /** At this tolerance, a step that is longer than this share of the fastest time scale no longer follows that. */
    private static final double STIFF_STEP = 0.8;

    private static final int STIFF_STEPS = 15;

    private final double[][] slopes = new double[STAGES][size];
    private final double[] sixth = new double[size];
    private final double[] errors = new double[size];
    private final double[] curvature = new double[size];
    /** The end of the step being tried, and once it is accepted, its start. */
    private double[] other = new double[size];

    private boolean hasCurvature;
    private double planned;
    private int stiffSteps;

    DormandPrince(Derivatives equations, Tolerances tolerances) {
        super(equations, tolerances);
    }

    @Override
    void start(double at, double[] point, double guess) {
        time = at;
        System.arraycopy(point, 0, unknowns, 0, size);
        equations.evaluate(at, point, slopes[STAGES - 1]);
        planned = guess;
        stiffSteps = 0;
    }

    /** Tells whether stability, rather than accuracy, has been limiting the steps. */
    boolean isStiff() {
        return stiffSteps >= STIFF_STEPS;
    }

    @Override
    boolean step(double limit, double longest) {
        System.arraycopy(slopes[STAGES - 1], 0, slopes[0], 0, size);
        for (double growth = MOST_GROWTH; ; growth = 1) {
            length = fitted(Math.max(shortest(time), Math.min(planned, longest)), limit);
            double end = endOf(length, limit);
            double error = attempt(end);
            double proposed = length * Math.max(1 / MOST_GROWTH, Math.min(growth, SAFETY * Math.pow(error, -0.2)));
            if (error <= 1) {
                planned = end == limit ? Math.max(planned, proposed) : proposed;
                accept(end);
                return true;
            }
            planned = proposed;
            if (planned < shortest(time)) {
                return false;
            }
        }
    }

    /** Returns the largest error, as a share of what is allowed. */
    private double attempt(double end) {
        for (int stage = 1; stage < STAGES; stage++) {
            double[] point = stage == STAGES - 2 ? sixth : other;
            combine(WEIGHTS[stage], point);
            for (int i = 0; i < size; i++) {
                point[i] += unknowns[i];
            }
            if (!equations.evaluate(NODES[stage] == 1 ? end : time + NODES[stage] * length, point, slopes[stage])) {
                return Double.POSITIVE_INFINITY;
            }
        }
        combine(ERROR, errors);
        double largest = 0;
        for (int i = 0; i < size; i++) {
            double value = Math.max(Math.abs(unknowns[i]), Math.abs(other[i]));
            largest = Math.max(largest, Math.abs(errors[i]) / tolerances.allowed(i, value, RELATIVE) + 0 * value);
        }
        return Double.isNaN(largest) ? Double.POSITIVE_INFINITY : largest;
    }

    private void combine(double[] weights, double[] into) {
        for (int i = 0; i < size; i++) {
            double sum = 0;
            for (int stage = 0; stage < weights.length; stage++) {
                sum += weights[stage] * slopes[stage][i];
            }
            into[i] = length * sum;
        }
    }

    private void accept(double end) {
        // The last two stages are at one time, so their differences give the fastest rate of relaxation.
        double ofSlopes = 0;
        double ofPoints = 0;
        for (int i = 0; i < size; i++) {
            double weight = 1 / tolerances.allowed(i, Math.abs(other[i]), RELATIVE);
            ofSlopes += Math.abs(slopes[STAGES - 1][i] - slopes[STAGES - 2][i]) * weight;
            ofPoints += Math.abs(other[i] - sixth[i]) * weight;
        }
        stiffSteps = length * ofSlopes > STIFF_STEP * ofPoints ? stiffSteps + 1 : Math.max(0, stiffSteps - 1);
        double[] start = unknowns;
        unknowns = other;
        other = start;
        time = end;
        hasCurvature = false;
        tolerances.note(unknowns, errors);
    }

    @Override
    void interpolate(double at, double[] into) {
        if (!hasCurvature) {
            combine(DENSE, curvature);
            hasCurvature = true;
        }
        double left = (time - at) / length;
        double done = 1 - left;
        for (int i = 0; i < size; i++) {
            double change = unknowns[i] - other[i];
            double early = length * slopes[0][i] - change;
            double late = change - length * slopes[STAGES - 1][i] - early;
            into[i] = other[i] + done * (change + left * (early + done * (late + left * curvature[i])));
        }
    }
}
