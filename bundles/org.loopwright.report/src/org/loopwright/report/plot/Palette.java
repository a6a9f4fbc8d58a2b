package org.loopwright.report.plot;

/** Colours that people with any common colour blindness can tell apart on white. */
public final class Palette {
    static final int INK = 0x222222;
    static final int FAINT = 0x555555;
    static final int GRID = 0xE6E6E6;
    static final int WHITE = 0xFFFFFF;

    /** Okabe and Ito's colours without their yellow, and two of Tol's. */
    private static final int[] SERIES = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x332288, 0x777777
    };
    /** Points along viridis. */
    private static final int[] RAMP = {0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725};

    private Palette() {}

    public static int of(int place) {
        return place < 0 ? INK : SERIES[place % SERIES.length];
    }

    /** Returns the colour as it looks when thinned with white. */
    static int pale(int colour) {
        return blend(WHITE, colour, 0.35);
    }

    /** Returns the heat map's colour for a share from 0 to 1. */
    static int ramp(double share) {
        double place = Math.max(0, Math.min(1, share)) * (RAMP.length - 1);
        int below = Math.min(RAMP.length - 2, (int) place);
        return blend(RAMP[below], RAMP[below + 1], place - below);
    }

    private static int blend(int first, int second, double share) {
        int colour = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = first >> shift & 0xFF;
            colour |= (int) Math.round(from + share * ((second >> shift & 0xFF) - from)) << shift;
        }
        return colour;
    }
}
