package org.loopwright.inference.decision;

/** A share of runs, with Wilson's (1927) 95% confidence interval. With no runs everything is NaN. */
public record Proportion(int hits, int runs) {
    static final double Z_95 = 1.959963984540054;

    public double value() {
        return (double) hits / runs;
    }

    public double low() {
        return hits == 0 && runs > 0 ? 0 : bound(-1);
    }

    public double high() {
        return hits == runs && runs > 0 ? 1 : bound(1);
    }

    private double bound(int side) {
        double pull = Z_95 * Z_95 / runs;
        return (value() + pull / 2 + side * Math.sqrt(pull * (value() * (1 - value()) + pull / 4))) / (1 + pull);
    }
}
