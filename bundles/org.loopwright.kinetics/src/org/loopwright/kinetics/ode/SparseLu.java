package org.loopwright.kinetics.ode;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Factorises I + c A again and again for one pattern of A. The order of elimination, by minimum degree, and the fill
 * are worked out once, which the sparse solvers on Maven Central do not offer. Pivots stay on the diagonal: a poor one
 * only makes Newton's method fail, and the shorter step that follows makes the diagonal dominant.
 */
final class SparseLu {
    private final int size;
    private final int[][] pattern;
    /** The unknown that is eliminated at each turn, and the turn of each unknown. */
    private final int[] unknownAt;

    private final int[] turnOf;
    // The entries of each row before and after the diagonal, with rows and columns numbered by turn.
    private final int[][] lowerColumns;
    private final int[][] upperColumns;
    private final double[][] lower;
    private final double[][] upper;
    private final double[] inversePivots;
    private final double[] work;

    /** @param pattern the columns of the entries of each row of A */
    SparseLu(int[][] pattern) {
        this.pattern = pattern;
        size = pattern.length;
        unknownAt = new int[size];
        turnOf = new int[size];
        lowerColumns = new int[size][];
        upperColumns = new int[size][];
        lower = new double[size][];
        upper = new double[size][];
        inversePivots = new double[size];
        work = new double[size];
        chooseOrder();
        findFill();
    }

    private void chooseOrder() {
        BitSet[] neighbours = new BitSet[size];
        Arrays.setAll(neighbours, i -> new BitSet());
        for (int row = 0; row < size; row++) {
            for (int column : pattern[row]) {
                neighbours[row].set(column);
                neighbours[column].set(row);
            }
            neighbours[row].set(row);
        }
        int[] degrees = new int[size];
        Arrays.setAll(degrees, i -> neighbours[i].cardinality());
        for (int turn = 0; turn < size; turn++) {
            int next = least(degrees);
            unknownAt[turn] = next;
            turnOf[next] = turn;
            degrees[next] = Integer.MAX_VALUE;
            BitSet clique = neighbours[next];
            clique.clear(next);
            for (int other = clique.nextSetBit(0); other >= 0; other = clique.nextSetBit(other + 1)) {
                neighbours[other].or(clique);
                neighbours[other].clear(next);
                degrees[other] = neighbours[other].cardinality();
            }
        }
    }

    private static int least(int[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] < values[best] ? i : best;
        }
        return best;
    }

    private void findFill() {
        BitSet[] after = new BitSet[size];
        for (int turn = 0; turn < size; turn++) {
            var row = new BitSet();
            for (int column : pattern[unknownAt[turn]]) {
                row.set(turnOf[column]);
            }
            for (int k = row.nextSetBit(0); k >= 0 && k < turn; k = row.nextSetBit(k + 1)) {
                row.or(after[k]);
            }
            lowerColumns[turn] = members(row.get(0, turn));
            row.clear(0, turn + 1);
            after[turn] = row;
            upperColumns[turn] = members(row);
            lower[turn] = new double[lowerColumns[turn].length];
            upper[turn] = new double[upperColumns[turn].length];
        }
    }

    private static int[] members(BitSet set) {
        int[] members = new int[set.cardinality()];
        for (int i = 0, member = -1; i < members.length; i++) {
            member = set.nextSetBit(member + 1);
            members[i] = member;
        }
        return members;
    }

    /** @param entries those of A, as the pattern lists them */
    void factorise(double[][] entries, double c) {
        Arrays.fill(work, 0);
        for (int turn = 0; turn < size; turn++) {
            int row = unknownAt[turn];
            work[turn] = 1;
            for (int k = 0; k < pattern[row].length; k++) {
                work[turnOf[pattern[row][k]]] += c * entries[row][k];
            }
            eliminate(turn);
        }
    }

    /** Turns the row that lies spread out in the work array into its factors, and leaves that array at 0. */
    private void eliminate(int turn) {
        int[] before = lowerColumns[turn];
        for (int k = 0; k < before.length; k++) {
            int pivot = before[k];
            double multiplier = work[pivot] * inversePivots[pivot];
            work[pivot] = 0;
            lower[turn][k] = multiplier;
            subtract(multiplier, upperColumns[pivot], upper[pivot], work);
        }
        inversePivots[turn] = 1 / work[turn];
        work[turn] = 0;
        int[] after = upperColumns[turn];
        for (int k = 0; k < after.length; k++) {
            upper[turn][k] = work[after[k]];
            work[after[k]] = 0;
        }
    }

    private static void subtract(double multiplier, int[] columns, double[] values, double[] from) {
        for (int k = 0; k < columns.length; k++) {
            from[columns[k]] -= multiplier * values[k];
        }
    }

    /** Replaces the right-hand side by the solution. */
    void solve(double[] vector) {
        for (int turn = 0; turn < size; turn++) {
            work[turn] = vector[unknownAt[turn]] - dot(lowerColumns[turn], lower[turn], work);
        }
        for (int turn = size - 1; turn >= 0; turn--) {
            work[turn] = (work[turn] - dot(upperColumns[turn], upper[turn], work)) * inversePivots[turn];
            vector[unknownAt[turn]] = work[turn];
        }
    }

    private static double dot(int[] columns, double[] values, double[] vector) {
        double sum = 0;
        for (int k = 0; k < columns.length; k++) {
            sum += values[k] * vector[columns[k]];
        }
        return sum;
    }
}
