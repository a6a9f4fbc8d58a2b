package org.loopwright.inference;

/** What worked out a likelihood. Of the exact solvers, the surer ones come later. */
public enum Solver {
    MATRIX,
    REDUCED,
    WINDOWED,
    PLAIN,
    LOGARITHMIC,
    PARTICLE,
    GAUSSIAN
}
