package org.loopwright.sbml;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loopwright.base.Numbers;

/** A study's unit of time, which is free text, as the number of seconds that SBML wants. */
public final class TimeUnits {
    /** The first spelling is the one that an import writes. */
    private static final Map<String, Double> SECONDS = Map.of(
            "ns|nsec|nanosecond", 1e-9,
            "us|\u00b5s|\u03bcs|usec|microsecond", 1e-6,
            "ms|msec|millisecond", 1e-3,
            "s|sec|second", 1.0,
            "min|minute", 60.0,
            "h|hr|hour", 3600.0,
            "d|day", 86_400.0,
            "week|wk", 604_800.0,
            "year|yr|y", 31_557_600.0);

    private static final Pattern MULTIPLE = Pattern.compile("(\\d*\\.?\\d+(?:e-?\\d{1,2})?)?\\s*(\\p{L}+)\\.?");

    private TimeUnits() {}

    /** Reads a unit such as h, Hours or 10 min. One such as generations has no length in seconds. */
    static OptionalDouble seconds(String unit) {
        Matcher parts = MULTIPLE.matcher(unit.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return OptionalDouble.empty();
        }
        double count = parts.group(1) == null ? 1 : Double.parseDouble(parts.group(1));
        return SECONDS.entrySet().stream()
                .filter(known -> parts.group(2).matches("(" + known.getKey() + ")s?"))
                .mapToDouble(known -> count * known.getValue())
                .filter(seconds -> seconds > 0)
                .findFirst();
    }

    public static String name(double seconds) {
        return SECONDS.entrySet().stream()
                .filter(known -> Math.abs(known.getValue() / seconds - 1) < 1e-9)
                .map(known -> known.getKey().split("\\|")[0])
                .findFirst()
                .orElse(Numbers.exact(seconds) + " s");
    }
}
