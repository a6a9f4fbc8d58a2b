package org.loopwright.tables;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.tables.text.Heading;
import org.loopwright.tables.text.Moment;
import org.loopwright.tables.text.Remarks;

/** Turns the times that a table has, which are called raw here, into the study's unit, counted from the stimulus. */
final class TimeAxis {
    /** A converted time is rounded to so many digits, so that 240 s is exactly 4 min. */
    private static final int DIGITS = 14;
    /** The rounding errors of a conversion, in units of the last place. */
    private static final double NOISE = 3;
    /** Raw times from here on, over a small part of that, are a computer's clock: 1e8 s after 1970 was in 1973. */
    private static final double EPOCH = 1e8;

    private static final double EPOCH_SPAN = 0.01;
    private static final int LARGEST_EXACT_POWER = 22;

    private final Heading heading;
    private final Moment.Form form;
    private final Layout layout;
    private final String wanted;
    private final Remarks remarks;
    private final String unit;
    private final boolean frames;

    /** @param example one of the times as it is written */
    TimeAxis(Heading heading, String example, Layout layout, Query query, Remarks remarks) {
        this.heading = heading;
        this.layout = layout;
        this.remarks = remarks;
        wanted = query.timeUnit();
        form = Moment.parse(example).map(Moment::form).orElse(Moment.Form.NUMBER);
        unit = layout.has("unit") ? layout.get("unit") : heading.unit();
        boolean timed = Heading.seconds(heading.unit()).isPresent();
        boolean counted = Role.FRAME.fits(heading.unit()) || Role.FRAME.fits(heading.name()) && !timed;
        boolean settled = layout.has("unit") || Role.FRAME.fits(wanted);
        frames = form == Moment.Form.NUMBER && (layout.has("interval") ? !timed : counted && !settled);
        if (layout.has("interval") && !frames) {
            remarks.warn("The table has times of its own, so the interval is not used.");
        }
        if (timed && !Heading.seconds(unit).equals(Heading.seconds(heading.unit()))) {
            remarks.warn("The times are taken to be in " + unit + ", as asked, though the table says " + heading.unit()
                    + ".");
        }
    }

    boolean lacksInterval() {
        return frames && !layout.has("interval");
    }

    boolean countsFrames() {
        return frames;
    }

    /** Tells whether the times are bare numbers, which the table's reader of numbers reads. */
    boolean isNumeric() {
        return form == Moment.Form.NUMBER;
    }

    /** Tells whether the times may be those of a wall clock, which starts again at midnight. */
    boolean isClock() {
        return form == Moment.Form.CLOCK || form == Moment.Form.SHORT_CLOCK;
    }

    /** Returns a raw time, or NaN if the text is none of this table's kind. */
    double raw(String text) {
        return Moment.parse(text).map(this::raw).orElse(Double.NaN);
    }

    private double raw(Moment moment) {
        if (moment.form() == Moment.Form.SHORT_CLOCK && isClock()) {
            return rounded(moment.value() * largerClockUnit(), moment.value() * largerClockUnit());
        }
        boolean zero = moment.value() == 0 && form == Moment.Form.AMOUNT;
        return moment.form() == form || moment.form() == Moment.Form.CLOCK && isClock() || zero
                ? moment.value()
                : Double.NaN;
    }

    private double largerClockUnit() {
        // Among times with seconds, 14:05 is a time of day whose seconds are left out.
        return Heading.seconds(unit.split(":")[0].replaceAll("(?i)^(.)\\1$", "$1"))
                .filter(seconds -> seconds == Moment.HOUR || seconds == 60)
                .or(() -> form == Moment.Form.CLOCK ? Optional.of(Moment.HOUR) : Optional.empty())
                .orElseThrow(
                        () -> remarks.fault("a time such as 04:30 may be hours and minutes, or minutes and seconds."
                                + " Give --unit h for the first, or --unit min for the second."));
    }

    /** Returns the traces with their times in the study's unit, and says how they were counted. */
    List<Trace> convert(List<Trace> traces) {
        double earliest =
                traces.stream().mapToDouble(trace -> trace.times()[0]).min().orElse(0);
        double latest = traces.stream()
                .mapToDouble(trace -> trace.times()[trace.times().length - 1])
                .max()
                .orElse(0);
        double scale = scale();
        boolean own = layout.get("origin").equalsIgnoreCase("first");
        double origin = own ? 0 : layout.has("origin") ? givenOrigin(earliest, scale) : defaultOrigin(earliest, latest);
        if (layout.has("origin")) {
            remarks.note(
                    own
                            ? "Each cell's first row is its time 0."
                            : "Time 0 is " + (frames && isNumber(layout.get("origin")) ? "frame " : "the table's ")
                                    + layout.get("origin") + ".");
        }
        Map<double[], double[]> converted = new IdentityHashMap<>();
        return traces.stream()
                .map(trace -> trace.withTimes(
                        converted.computeIfAbsent(trace.times(), raw -> convert(raw, own ? raw[0] : origin, scale))))
                .toList();
    }

    private static boolean isNumber(String text) {
        return Moment.parse(text)
                .filter(moment -> moment.form() == Moment.Form.NUMBER)
                .isPresent();
    }

    private double[] convert(double[] raw, double origin, double scale) {
        if (origin == 0 && scale == 1) {
            return raw;
        }
        double[] times = new double[raw.length];
        for (int i = 0; i < times.length; i++) {
            double since =
                    origin == 0 ? raw[i] : rounded(raw[i] - origin, Math.max(Math.abs(raw[i]), Math.abs(origin)));
            times[i] = rounded(since * scale, since * scale) + 0.0;
            if (!Double.isFinite(times[i])) {
                throw remarks.fault("the time " + Numbers.brief(raw[i]) + " is too large. Check its unit.");
            }
        }
        return times;
    }

    /** Rounds away what is noise in a number that comes from others of the given size. */
    static double rounded(double value, double size) {
        double decimals = DIGITS - Math.ceil(Math.log10(Math.abs(size)));
        if (!(decimals >= 0 && decimals <= LARGEST_EXACT_POWER)) {
            return value;
        }
        double power = Math.pow(10, decimals);
        double rounded = Math.rint(value * power) / power;
        // A third of a minute has no short form, and rounding it would make equal intervals differ.
        return Math.abs(rounded - value) <= NOISE * Math.ulp(size) ? rounded : value;
    }

    /** Returns the length of one raw unit in the study's. */
    private double scale() {
        if (frames) {
            return interval();
        }
        String own = isNumeric() ? unit : "s";
        double scale = scale(own);
        if (!isNumeric()) {
            remarks.note("The times are counted in "
                    + (wanted.isEmpty() ? "seconds, since the study names no unit" : wanted) + ".");
        } else if (scale != 1) {
            remarks.note("The times were converted from " + own + " to " + wanted + ".");
        }
        return scale;
    }

    private double scale(String own) {
        if (own.isEmpty()
                || wanted.isEmpty()
                || own.equalsIgnoreCase(wanted)
                || Role.FRAME.fits(own) && Role.FRAME.fits(wanted)) {
            return 1;
        }
        return Heading.seconds(own)
                .flatMap(seconds -> Heading.seconds(wanted).map(other -> seconds / other))
                .orElseThrow(
                        () -> remarks.fault("its times are in '" + own + "', which cannot be converted to the study's '"
                                + wanted + "'. Give their unit with --unit: us, ms, s, min, h or d."));
    }

    private double interval() {
        Moment interval = Moment.parse(layout.get("interval"))
                .filter(moment -> moment.value() > 0
                        && Double.isFinite(moment.value())
                        && (moment.form() == Moment.Form.NUMBER || moment.form() == Moment.Form.AMOUNT))
                .orElseThrow(() -> new InputException("--interval needs a time above 0, such as 2.5 or 20s, but is '"
                        + layout.get("interval") + "'."));
        double length = interval.value() * scale(interval.form() == Moment.Form.NUMBER ? layout.get("unit") : "s");
        remarks.note(("Frames are " + Numbers.brief(length) + " " + wanted).strip() + " apart.");
        return length;
    }

    private double givenOrigin(double earliest, double scale) {
        String text = layout.get("origin");
        Optional<Moment> origin = Moment.parse(text);
        if (origin.isPresent() && origin.get().form() == Moment.Form.AMOUNT && form != Moment.Form.AMOUNT) {
            double start = frames ? firstFrame(earliest) : isWallClock(earliest) ? earliest : 0;
            return start + origin.get().value() * scale("s") / scale;
        }
        double raw = raw(text);
        if (!Double.isFinite(raw)) {
            throw remarks.fault(
                    "'" + text + "' is not written like the table's times. Give --origin one such time, a time"
                            + " with its unit such as 10min, or first.");
        }
        return raw;
    }

    private boolean isWallClock(double earliest) {
        return form == Moment.Form.DATE || isClock() && earliest >= Moment.HOUR;
    }

    private double defaultOrigin(double earliest, double latest) {
        if (frames) {
            remarks.note("Time 0 is frame " + Numbers.brief(firstFrame(earliest)) + "; --origin names another.");
            return firstFrame(earliest);
        }
        if (isWallClock(earliest)) {
            remarks.warn(
                    "These look like times of day, so the earliest is taken as time 0. Give the time of the stimulus"
                            + " with --origin.");
            return earliest;
        }
        if (earliest >= EPOCH && latest - earliest < EPOCH_SPAN * earliest) {
            throw remarks.fault("the trace starts at time "
                    + String.format(Locale.ROOT, "%.1e", earliest).replaceFirst("\\+0?", "")
                    + ", which looks like a computer's clock. Give the time of the stimulus with --origin, such as --origin "
                    + Numbers.exact(earliest) + ", or --origin first for each cell's first row.");
        }
        return 0;
    }

    /** Fiji and CellProfiler count frames from 1, and TrackMate from 0. */
    private double firstFrame(double earliest) {
        boolean fromOne = heading.resembles("slice") || heading.resembles("image number");
        return earliest == 1 || earliest > 1 && fromOne ? 1 : 0;
    }
}
