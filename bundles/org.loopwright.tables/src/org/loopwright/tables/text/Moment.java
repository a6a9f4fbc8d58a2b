package org.loopwright.tables.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A time as a table or an option writes it.
 *
 * @param value in seconds, unless the form says otherwise
 */
public record Moment(Form form, double value) {
    public static final double HOUR = 3600;
    public static final double DAY = 24 * HOUR;

    private static final Pattern AMOUNT =
            Pattern.compile("([-+]?(?:\\d++[.,]?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,2})?) ?[(\\[]?(\\p{L}*+\\.?)[)\\]]?");
    private static final Pattern CLOCK =
            Pattern.compile("(?i)(-?)(\\d{1,6}):([0-5]?\\d)(?::([0-5]?\\d))?([.,]\\d++)?(?: ?([ap])m)?");
    private static final Pattern DATE = Pattern.compile("(?:(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)"
            + "|(\\d\\d?)\\.(\\d\\d?)\\.(\\d{4}))(?:[T ](.+?) ?(Z|[-+]\\d\\d:?\\d\\d)?)?");

    /** The ways to write a time. */
    public enum Form {
        /** A bare number, whose unit is said elsewhere. */
        NUMBER,
        /** A number with its unit. */
        AMOUNT,
        /** Hours, minutes and seconds. */
        CLOCK,
        /** Hours and minutes, or minutes and seconds. The value is in the larger unit. */
        SHORT_CLOCK,
        /** A date, perhaps with a time of day. The value counts from 1970. */
        DATE
    }

    public static Optional<Moment> parse(String written) {
        if (written.isEmpty() || Character.isLetter(written.charAt(0))) {
            return Optional.empty();
        }
        String text = written.replace('\u2212', '-');
        Matcher amount = AMOUNT.matcher(text);
        if (!amount.matches()) {
            return clock(text).or(() -> date(text));
        }
        double number = Double.parseDouble(amount.group(1).replace(',', '.'));
        return amount.group(2).isEmpty()
                ? Optional.of(new Moment(Form.NUMBER, number))
                : Heading.seconds(amount.group(2)).map(unit -> new Moment(Form.AMOUNT, number * unit));
    }

    private static Optional<Moment> clock(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches()) {
            return Optional.empty();
        }
        int sign = clock.group(1).isEmpty() ? 1 : -1;
        double first = part(clock, 2);
        if (clock.group(6) != null) {
            first = first % 12 + (clock.group(6).equalsIgnoreCase("p") ? 12 : 0);
        } else if (clock.group(4) == null) {
            return Optional.of(new Moment(Form.SHORT_CLOCK, sign * (first + (part(clock, 3) + part(clock, 5)) / 60)));
        }
        return Optional.of(
                new Moment(Form.CLOCK, sign * (first * HOUR + part(clock, 3) * 60 + part(clock, 4) + part(clock, 5))));
    }

    private static double part(Matcher matcher, int group) {
        return matcher.group(group) == null
                ? 0
                : Double.parseDouble(matcher.group(group).replace(',', '.'));
    }

    private static Optional<Moment> date(String text) {
        Matcher date = DATE.matcher(text);
        if (!date.matches()) {
            return Optional.empty();
        }
        try {
            LocalDate day = date.group(1) == null
                    ? LocalDate.of((int) part(date, 6), (int) part(date, 5), (int) part(date, 4))
                    : LocalDate.of((int) part(date, 1), (int) part(date, 2), (int) part(date, 3));
            double midnight = day.toEpochDay() * DAY
                    - (date.group(8) == null ? 0 : ZoneOffset.of(date.group(8)).getTotalSeconds());
            return clock(Objects.requireNonNullElse(date.group(7), "0:00"))
                    .map(time -> new Moment(
                            Form.DATE,
                            midnight + (time.form == Form.CLOCK ? time.value : Math.rint(time.value * HOUR))));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }
}
