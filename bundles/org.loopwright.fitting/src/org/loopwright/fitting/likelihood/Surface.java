package org.loopwright.fitting.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;

/** The log-likelihood over the coordinates, and its derivatives by finite differences, worked out on all threads. */
final class Surface {
    private static final double NUDGE = 2e-6;

    /** The reach of a second difference, whose error falls with the square. */
    static final double REACH = 4e-3;

    final Coordinates coordinates;
    final Workers workers;

    private final CellLikelihoods cells;

    /** A place, and each cell's log-likelihood there, by group; a group whose model fails there has only minus infinity. */
    record Point(double[] place, List<double[]> logs) {
        double total() {
            return logs.stream().flatMapToDouble(Arrays::stream).sum();
        }

        int cells() {
            return logs.stream().mapToInt(group -> group.length).sum();
        }
    }

    /** One group at a place that differs from a point's in one or two unknowns. */
    private record Probe(int group, int first, int second, double step) {}

    Surface(CellLikelihoods cells, Coordinates coordinates, Workers workers) {
        this.cells = cells;
        this.coordinates = coordinates;
        this.workers = workers.quiet();
    }

    Point at(double[] place) {
        return new Point(place, workers.map("", cells.groups(), (group, monitor) -> logs(group, place, monitor)));
    }

    /** As {@link #at}, for a place around which derivatives will be wanted. */
    Point centredAt(double[] place) {
        cells.recentre(coordinates.values(place), workers);
        return at(place);
    }

    private double[] logs(int group, double[] place, Monitor monitor) {
        try {
            return cells.logs(group, coordinates.values(place), monitor);
        } catch (InputException | AnalysisException ruledOut) {
            return new double[] {Double.NEGATIVE_INFINITY};
        }
    }

    /** Returns how much each cell's log-likelihood changes under each probe; 0 where the model fails. */
    private List<double[]> changes(Point point, List<Probe> probes) {
        return workers.map("", probes.size(), (index, monitor) -> {
            Probe probe = probes.get(index);
            double[] place = point.place.clone();
            place[probe.first] += probe.step;
            place[probe.second] += probe.second == probe.first ? 0 : probe.step;
            double[] before = point.logs.get(probe.group);
            double[] after = logs(probe.group, place, monitor);
            return IntStream.range(0, before.length)
                    .mapToDouble(cell ->
                            cell < after.length && Double.isFinite(after[cell]) ? after[cell] - before[cell] : 0)
                    .toArray();
        });
    }

    /** Returns, for each of the given unknowns, each cell's slope along it; other rows are 0. */
    double[][] scores(Point point, int[] unknowns) {
        List<Probe> probes = new ArrayList<>();
        int[] offsets = new int[cells.groups() + 1];
        for (int group = 0; group < cells.groups(); group++) {
            offsets[group + 1] = offsets[group] + point.logs.get(group).length;
            for (int i : unknowns) {
                if (cells.affects(i, group)) {
                    probes.add(new Probe(group, i, i, point.place[i] + NUDGE > coordinates.high[i] ? -NUDGE : NUDGE));
                }
            }
        }
        double[][] scores = new double[coordinates.size()][point.cells()];
        List<double[]> changes = changes(point, probes);
        for (int k = 0; k < probes.size(); k++) {
            Probe probe = probes.get(k);
            for (int cell = 0; cell < changes.get(k).length; cell++) {
                scores[probe.first][offsets[probe.group] + cell] = changes.get(k)[cell] / probe.step;
            }
        }
        return scores;
    }

    /** Returns minus the second derivatives among the given unknowns, which must be clear of their bounds. */
    double[][] curvature(Point point, int[] unknowns) {
        List<Probe> probes = new ArrayList<>();
        for (int group = 0; group < cells.groups(); group++) {
            int own = group;
            int[] affecting =
                    Arrays.stream(unknowns).filter(i -> cells.affects(i, own)).toArray();
            for (int a = 0; a < affecting.length; a++) {
                // Each unknown alone comes before its pairs, which need it.
                for (int b = a; b >= 0; b--) {
                    probes.addAll(List.of(
                            new Probe(group, affecting[a], affecting[b], REACH),
                            new Probe(group, affecting[a], affecting[b], -REACH)));
                }
            }
        }
        List<double[]> changes = changes(point, probes);
        double[][] curvature = new double[coordinates.size()][coordinates.size()];
        double[] alone = new double[coordinates.size()];
        for (int k = 0; k < probes.size(); k += 2) {
            Probe probe = probes.get(k);
            double along = -(Arrays.stream(changes.get(k)).sum()
                            + Arrays.stream(changes.get(k + 1)).sum())
                    / (REACH * REACH);
            alone[probe.first] = probe.first == probe.second ? along : alone[probe.first];
            curvature[probe.first][probe.second] +=
                    probe.first == probe.second ? along : (along - alone[probe.first] - alone[probe.second]) / 2;
            curvature[probe.second][probe.first] = curvature[probe.first][probe.second];
        }
        return curvature;
    }
}
