package org.loopwright.tables;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A column's name, and the unit written after it. */
record OldHeading(String text, String name, String unit) {
    private static final Pattern WITH_UNIT = Pattern.compile("(.+?) ?(?:\\((.*)\\)|\\[(.*)]|/ ?(\\S+)| in (\\S+))");
    private static final Pattern TIME_WITH_UNIT = Pattern.compile("(?i)(time|t)[ _.-](\\p{L}+)");
    private static final Map<String, Double> SECONDS = Map.of(
            "ms|msecs?|milliseconds?",
            0.001,
            "s|secs?|seconds?",
            1.0,
            "m|mins?|minutes?",
            60.0,
            "h|hrs?|hours?",
            3600.0,
            "d|days?",
            86400.0);

    static OldHeading of(String text) {
        Matcher time = TIME_WITH_UNIT.matcher(text);
        if (time.matches() && seconds(time.group(2)).isPresent()) {
            return new OldHeading(text, time.group(1), time.group(2));
        }
        Matcher unit = WITH_UNIT.matcher(text);
        return unit.matches()
                ? new OldHeading(
                        text,
                        unit.group(1),
                        IntStream.rangeClosed(2, 5)
                                .boxed()
                                .flatMap(group -> Stream.ofNullable(unit.group(group)))
                                .findFirst()
                                .orElse("")
                                .strip())
                : new OldHeading(text, text, "");
    }

    /** Returns the length of a unit of time, if it is a known one. */
    static Optional<Double> seconds(String unit) {
        return SECONDS.entrySet().stream()
                .filter(known -> unit.toLowerCase(Locale.ROOT).matches("(" + known.getKey() + ")\\.?"))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** Returns the first column called time, else the one called t, else -1. */
    static int timeColumn(List<OldHeading> headings) {
        return Stream.of("time", "t")
                .flatMap(wanted -> IntStream.range(0, headings.size())
                        .filter(i -> headings.get(i).resembles(wanted))
                        .boxed())
                .findFirst()
                .orElse(-1);
    }

    /** Tells whether the name is the wanted one but for its case and what stands between its words. */
    boolean resembles(String wanted) {
        return plain(name).equals(plain(wanted));
    }

    private static String plain(String name) {
        return java.text.Normalizer.normalize(name, java.text.Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[ _.:-]", "");
    }
}
