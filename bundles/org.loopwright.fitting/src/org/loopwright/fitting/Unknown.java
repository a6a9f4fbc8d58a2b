package org.loopwright.fitting;

/** A parameter to fit, which is above 0 and within its bounds. The lower may be 0 and the upper infinite. */
public record Unknown(String name, double lower, double upper) {
    boolean isBound(double value) {
        return value == lower || value == upper;
    }

    public double clamp(double value) {
        return Math.max(lower, Math.min(upper, value));
    }
}
