package org.loopwright.experiment.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Context;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.recorded.Cell;
import org.loopwright.experiment.recorded.Recordings;
import org.loopwright.inference.Workload;
import org.loopwright.inference.observation.History;
import org.loopwright.model.Detection;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.RecordedExperiment;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/** An experiment's recorded cells as the filters take them. Every row is used, or counted in a message. */
public final class RecordedCells {
    /** A silence after the last row that is this many times the longest one before it is likelier the end of the record. */
    private static final double LONG_SILENCE = 3;

    private static final int BATCH = 256;

    public final List<Cell> cells;
    public final List<History> histories = new ArrayList<>();

    /** Its end time is the experiment's, or else that of the longest record. */
    public final Setup setup;

    private final Detection detection;
    private final boolean endIsGiven;
    private final boolean labelled;
    private final int baseline;
    private long early;
    private long late;
    private long missing;

    public RecordedCells(RecordedExperiment experiment, Context context) {
        detection = experiment.getDetection();
        baseline = detection.getSampling() == null ? 0 : detection.getSampling().getBaseline();
        cells = Recordings.read(experiment, context);
        context.findings().notes().forEach(context.workers().monitor()::note);
        labelled = cells.stream().anyMatch(cell -> !cell.label().isEmpty());
        endIsGiven = Features.isGiven(experiment, Literals.TIMED_EXPERIMENT__UNTIL);
        double last = cells.stream()
                .flatMapToDouble(cell ->
                        Arrays.stream(cell.times(), Math.max(0, cell.times().length - 1), cell.times().length))
                .max()
                .orElse(0);
        setup = new Setup(
                experiment,
                context,
                endIsGiven
                        ? context.values().number(experiment, Literals.TIMED_EXPERIMENT__UNTIL)
                        : last > 0 ? last : 1);
        cells.forEach(cell -> histories.add(history(cell)));
        report();
    }

    public boolean isBatch() {
        return cells.size() > 1 || !cells.get(0).name().isEmpty();
    }

    public boolean isLabelled() {
        return labelled;
    }

    /** Returns the time up to which a cell is followed. */
    public double end(int cell) {
        return endIsGiven ? setup.until : histories.get(cell).end();
    }

    public Workload workload() {
        return (isBatch() ? Workload.ENSEMBLE : Workload.SINGLE)
                .sampledAt(
                        detection.getSampling() == null
                                ? List.of()
                                : histories.stream().map(History::times).toList(),
                        1);
    }

    /** Returns the place of the hypothesis that each cell's label names, or -1. */
    public int[] truths() {
        List<Hypothesis> hypotheses = Names.hypotheses(detection);
        Map<String, Integer> known = new HashMap<>();
        return cells.stream()
                .mapToInt(cell -> known.computeIfAbsent(
                        cell.label(),
                        label -> Stream.<Predicate<Hypothesis>>of(
                                        hypothesis -> Names.label(hypothesis).equals(label),
                                        hypothesis -> Names.of(hypothesis).equals(label),
                                        hypothesis -> resemble(Names.label(hypothesis), label))
                                .map(test -> hypotheses.stream().filter(test).toList())
                                .filter(found -> found.size() == 1)
                                .map(found -> hypotheses.indexOf(found.get(0)))
                                .findFirst()
                                .orElse(-1)))
                .toArray();
    }

    /** A spreadsheet may have changed the case of a label, or written 10 as 10.0. */
    private static boolean resemble(String first, String second) {
        try {
            return Double.parseDouble(first) == Double.parseDouble(second.replace(',', '.'));
        } catch (NumberFormatException notNumbers) {
            return first.equalsIgnoreCase(second);
        }
    }

    private History history(Cell cell) {
        double[] times = cell.times();
        int before = 0;
        while (before < times.length && times[before] < 0) {
            before++;
        }
        int end = times.length;
        while (end > before && times[end - 1] > setup.until) {
            end--;
        }
        late += times.length - end;
        if (detection.getSampling() == null) {
            return watched(cell, before, end);
        }
        early += Math.max(0, before - baseline);
        for (double[] readings : cell.readings()) {
            for (int row = before; row < end; row++) {
                missing += Double.isNaN(readings[row]) ? 1 : 0;
            }
        }
        return part(cell, before, end, baseline == 0 ? new double[0] : baseline(cell, before));
    }

    private History watched(Cell cell, int before, int end) {
        requireCounts(cell);
        // The counts of the last row before time 0 still hold then.
        int first = before > 0 && (before == cell.times().length || cell.times()[before] > 0) ? before - 1 : before;
        early += first;
        return part(cell, first, Math.max(first + 1, end), new double[0]);
    }

    private double[] baseline(Cell cell, int before) {
        return Stream.of(cell.readings())
                .mapToDouble(
                        readings -> Arrays.stream(readings, Math.max(0, before - baseline), before)
                                .filter(Double::isFinite)
                                .average()
                                .orElseThrow(
                                        () -> new InputException(
                                                cell.file() + ":" + cell.lines()[0] + ": " + describe(cell)
                                                        + " has no reading before time 0 to give its baseline. Say when the stimulus comes with --origin, or set the sampling's baseline to 0.")))
                .toArray();
    }

    private static History part(Cell cell, int from, int to, double[] baseline) {
        if (from == 0 && to == cell.times().length && cell.times()[0] >= 0) {
            return new History(cell.file(), cell.times(), cell.readings(), cell.lines(), baseline);
        }
        return new History(
                cell.file(),
                Arrays.stream(cell.times(), from, to)
                        .map(time -> Math.max(0, time))
                        .toArray(),
                Stream.of(cell.readings())
                        .map(readings -> Arrays.copyOfRange(readings, from, to))
                        .toArray(double[][]::new),
                Arrays.copyOfRange(cell.lines(), from, to),
                baseline);
    }

    private void requireCounts(Cell cell) {
        for (int row = 0; row < cell.times().length; row++) {
            for (int i = 0; i < cell.readings().length; i++) {
                double value = cell.readings()[i][row];
                if (!(value >= 0 && value == Math.rint(value))) {
                    throw new InputException(
                            cell.file() + ":" + cell.lines()[row] + ": "
                                    + detection.getObserved().get(i).getName() + " is "
                                    + (Double.isNaN(value) ? "missing" : Numbers.brief(value))
                                    + ", but a count is a whole number from 0. If these are noisy or missed samples, give the detection problem a sampling.");
                }
            }
        }
    }

    public static String describe(Cell cell) {
        return cell.name().isEmpty() ? "the trace" : "cell '" + cell.name() + "'";
    }

    private void report() {
        Monitor monitor = setup.monitor();
        if (late > 0) {
            monitor.warn(some(late, "row lies", "rows lie") + " after the end time of " + Numbers.brief(setup.until)
                    + " and " + (late == 1 ? "is" : "are") + " not used. Leave out the end time to use every row.");
        }
        if (early > 0) {
            monitor.warn(some(early, "row lies", "rows lie") + " before time 0 and " + (early == 1 ? "is" : "are")
                    + " not used."
                    + (detection.getSampling() == null
                            ? ""
                            : " The sampling's 'baseline' says how many give each cell its background."));
        }
        if (missing > 0) {
            String note = some(missing, "reading is", "readings are") + " missing, and skipped.";
            setup.findings.notes().add(note);
            monitor.note(note);
        }
        warnOf(
                this::isEmpty,
                "nothing to go on between time 0 and the end time, and so no verdict. Check the columns and the unit of time.");
        if (detection.getSampling() == null) {
            reportWatched();
        }
    }

    /** Tells whether a cell has nothing to be judged by. */
    public boolean isEmpty(History history) {
        return history.size() == 0
                || history.time(0) > setup.until
                || Stream.of(history.values()).flatMapToDouble(Arrays::stream).allMatch(Double::isNaN);
    }

    private void reportWatched() {
        if (histories.stream().anyMatch(History::looksSampled)) {
            setup.monitor()
                    .warn(
                            "The rows of " + cells.get(0).file().replaceFirst(".*[/\\\\]", "")
                                    + " are evenly spaced, like samples, but detection '" + detection.getName()
                                    + "' takes them as every change at its exact time. If they are samples, give it a sampling.");
        }
        warnOf(
                history -> history.time(0) > 0 && !isEmpty(history),
                "a first row after time 0. What came before it counts as unobserved; if the stimulus came with that row, use --origin first.");
        if (endIsGiven && late == 0) {
            warnOf(
                    history -> setup.until - history.end()
                                    > LONG_SILENCE
                                            * Arrays.stream(history.gaps())
                                                    .max()
                                                    .orElse(0)
                            && !isEmpty(history),
                    "a last row long before the end time of " + Numbers.brief(setup.until)
                            + ". The time between counts as watched, with no change. If the record ended there, leave out the end time.");
        }
    }

    private void warnOf(Predicate<History> test, String what) {
        int[] found = IntStream.range(0, cells.size())
                .filter(i -> test.test(histories.get(i)))
                .toArray();
        if (found.length > 0) {
            String first = describe(cells.get(found[0]));
            setup.monitor()
                    .warn((found.length == 1
                                    ? Character.toUpperCase(first.charAt(0)) + first.substring(1) + " has "
                                    : Numbers.count(found.length) + " cells, such as " + first + ", have ")
                            + what);
        }
    }

    private static String some(long count, String one, String several) {
        return Numbers.count(count) + " " + (count == 1 ? one : several);
    }

    public boolean isSampled() {
        return detection.getSampling() != null;
    }

    public List<History> histories(int[] some) {
        return Arrays.stream(some).mapToObj(histories::get).toList();
    }

    /** Cuts some cells into even batches, of a size that is quick to filter together. */
    public static List<int[]> inBatches(int[] some) {
        int parts = (some.length + BATCH - 1) / BATCH;
        return IntStream.range(0, parts)
                .mapToObj(part -> Arrays.copyOfRange(some, (int) ((long) some.length * part / parts), (int)
                        ((long) some.length * (part + 1) / parts)))
                .toList();
    }
}
