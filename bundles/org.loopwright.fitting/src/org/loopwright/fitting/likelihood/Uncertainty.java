package org.loopwright.fitting.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** How closely the cells pin down each unknown around an optimum. */
final class Uncertainty {
    private static final double Z_95 = 1.959963984540054;

    /** A direction is flat if the curvature along it leaves a standard error of over two factors of e. */
    private static final double FLAT = 0.25;

    /** It is also flat if the cells' scores along it are this small, against those along each unknown in it. */
    private static final double DEPENDENT = 1e-7;

    private static final double INVOLVED = 0.1;
    private static final int PROFILE_POINTS = 12;
    private static final double PROFILE_TOLERANCE = 0.01;

    private final Surface surface;
    private final Coordinates coordinates;
    private final Surface.Point top;
    private final double[][] scores;

    /** The unknowns that are clear of their bounds. */
    private final int[] inner;

    private final double[][] covariance;
    private final double[][] curvature;
    private final List<Set<Integer>> flats = new ArrayList<>();

    Uncertainty(Surface surface, Ascent ascent) {
        this.surface = surface;
        coordinates = surface.coordinates;
        top = ascent.point();
        scores = ascent.scores();
        int size = coordinates.size();
        inner = IntStream.range(0, size)
                .filter(i -> top.place()[i] - Surface.REACH >= coordinates.low[i]
                        && top.place()[i] + Surface.REACH <= coordinates.high[i])
                .toArray();
        covariance = new double[size][size];
        curvature = new double[size][size];
        IntStream.range(0, size)
                .filter(i -> !isInner(i))
                .forEach(i -> curvature[i][i] = FLAT
                        + Arrays.stream(scores[i]).map(score -> score * score).sum());
        if (inner.length > 0) {
            RealMatrix kept = top.cells() < Ascent.CELLS_AN_UNKNOWN * size
                    ? MatrixUtils.createRealIdentityMatrix(inner.length)
                    : withoutDependent(ascent.information().getSubMatrix(inner, inner));
            invert(kept.multiply(new Array2DRowRealMatrix(surface.curvature(top, inner)).getSubMatrix(inner, inner))
                    .multiply(kept.transpose()));
        }
    }

    private boolean isInner(int i) {
        return Arrays.binarySearch(inner, i) >= 0;
    }

    /** Returns the projection that removes the directions along which no cell's likelihood changes. */
    private RealMatrix withoutDependent(RealMatrix information) {
        RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(IntStream.range(0, inner.length)
                .mapToDouble(i -> 1 / Math.sqrt(Math.max(1e-12, information.getEntry(i, i))))
                .toArray());
        var eigen = eigen(scale.multiply(information).multiply(scale));
        RealMatrix kept = MatrixUtils.createRealIdentityMatrix(inner.length);
        for (int k = 0; k < inner.length; k++) {
            if (eigen.getRealEigenvalue(k) < DEPENDENT) {
                RealVector direction =
                        kept.operate(scale.operate(eigen.getEigenvector(k))).unitVector();
                kept = kept.subtract(direction.outerProduct(direction));
            }
        }
        return kept;
    }

    private static EigenDecomposition eigen(RealMatrix nearlySymmetric) {
        return new EigenDecomposition(
                nearlySymmetric.add(nearlySymmetric.transpose()).scalarMultiply(0.5));
    }

    private void invert(RealMatrix measured) {
        var eigen = eigen(measured);
        double[][] flatness = new double[inner.length][inner.length];
        for (int k = 0; k < inner.length; k++) {
            double[] direction = eigen.getEigenvector(k).toArray();
            double along = eigen.getRealEigenvalue(k);
            for (int a = 0; a < inner.length; a++) {
                for (int b = 0; b < inner.length; b++) {
                    curvature[inner[a]][inner[b]] += direction[a] * direction[b] * Math.max(FLAT, along);
                    covariance[inner[a]][inner[b]] += along < FLAT ? 0 : direction[a] * direction[b] / along;
                    flatness[a][b] += along < FLAT ? direction[a] * direction[b] : 0;
                }
            }
        }
        group(flatness);
    }

    /** Joins the unknowns that move together along the flat directions, given the projection onto those. */
    private void group(double[][] flatness) {
        for (double[] row : flatness) {
            Set<Integer> together = IntStream.range(0, inner.length)
                    .filter(b -> Math.abs(row[b]) > INVOLVED * INVOLVED && flatness[b][b] > INVOLVED * INVOLVED)
                    .mapToObj(b -> inner[b])
                    .collect(Collectors.toCollection(TreeSet::new));
            for (Set<Integer> known : List.copyOf(flats)) {
                if (!Collections.disjoint(known, together)) {
                    together.addAll(known);
                    flats.remove(known);
                }
            }
            if (!together.isEmpty()) {
                flats.add(together);
            }
        }
    }

    /** Returns the curvature, with the flat directions given a little. */
    Optional<RealMatrix> curvature() {
        return curvature.length == 0 ? Optional.empty() : Optional.of(new Array2DRowRealMatrix(curvature));
    }

    List<String> atBound() {
        return names(
                IntStream.range(0, coordinates.size()).filter(i -> !isInner(i)).boxed());
    }

    List<List<String>> confounded() {
        return flats.stream().map(flat -> names(flat.stream())).toList();
    }

    private List<String> names(Stream<Integer> unknowns) {
        return unknowns.map(i -> coordinates.unknowns.get(i).name()).toList();
    }

    /** Returns how far the interval reaches to one side, by the curvature. At a bound, the slope counts too. */
    private double reach(int i, int side) {
        if (isInner(i)) {
            return flats.stream().anyMatch(flat -> flat.contains(i))
                    ? Double.POSITIVE_INFINITY
                    : Z_95 * Math.sqrt(covariance[i][i]);
        }
        double slope = side * Arrays.stream(scores[i]).sum();
        double bend = curvature[i][i] - FLAT;
        return bend < FLAT ? Double.POSITIVE_INFINITY : (slope + Math.sqrt(slope * slope + bend * Z_95 * Z_95)) / bend;
    }

    /** Returns one end of an unknown's 95% interval: the lower for the side -1, the upper for 1. */
    double end(int i, int side) {
        return valueAt(i, side * reach(i, side));
    }

    private double valueAt(int i, double offset) {
        return coordinates.unknowns.get(i).clamp(coordinates.value(i, top.place()[i] + offset));
    }

    private double[] drift(int i) {
        return IntStream.range(0, coordinates.size())
                .mapToDouble(k -> k == i ? 1 : covariance[i][i] > 0 ? covariance[i][k] / covariance[i][i] : 0)
                .toArray();
    }

    /** As {@link #end}: where the likelihood, at its highest over the other unknowns, has fallen by 1.92. */
    double profiledEnd(int i, int side) {
        double room = side > 0 ? coordinates.high[i] - top.place()[i] : top.place()[i] - coordinates.low[i];
        int[] others =
                IntStream.range(0, coordinates.size()).filter(k -> k != i).toArray();
        // How the others move with it: at first as the covariance says, and then as they did.
        double[] drift = drift(i);
        double inside = 0;
        double outside = Double.POSITIVE_INFINITY;
        double distance = Math.min(room, Math.min(1, reach(i, side)));
        for (int tried = 0; tried < PROFILE_POINTS && distance > 0; tried++) {
            double offset = side * distance;
            double[] start = coordinates.clamped(IntStream.range(0, drift.length)
                    .mapToDouble(k -> top.place()[k] + offset * drift[k])
                    .toArray());
            Surface.Point ridge = new Ascent(surface, start, others, curvature())
                    .climb(50, PROFILE_TOLERANCE / 2, promised -> {})
                    .point();
            double root = Math.sqrt(2 * Math.max(0, top.total() - ridge.total()));
            if (Math.abs(root - Z_95) < PROFILE_TOLERANCE) {
                break;
            }
            if (root < Z_95 && distance == room) {
                return valueAt(i, side * Double.POSITIVE_INFINITY);
            }
            Arrays.setAll(drift, k -> (ridge.place()[k] - top.place()[k]) / offset);
            inside = root < Z_95 ? distance : inside;
            outside = root < Z_95 ? outside : distance;
            double next = Math.min(room, distance * Math.min(2, Z_95 / root));
            distance = next > inside && next < outside ? next : (inside + outside) / 2;
        }
        return valueAt(i, side * distance);
    }
}
