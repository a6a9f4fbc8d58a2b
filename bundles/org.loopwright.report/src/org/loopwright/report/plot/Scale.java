package org.loopwright.report.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.loopwright.base.Numbers;

/** Maps the values of one axis, from low to high, onto the pixels from start to end. */
public record Scale(double low, double high, boolean logarithmic, double start, double end) {
    /** Far enough outside any picture, and near enough for any renderer. */
    private static final double FAR = 1e5;

    /** Returns a scale on no pixels yet that holds the finite values, with the share of their range as a margin. */
    static Scale around(DoubleStream values, boolean logarithmic, double margin) {
        var range = values.filter(value -> Double.isFinite(value) && (!logarithmic || value > 0))
                .map(value -> logarithmic ? Math.log(value) : value)
                .summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = range.getCount() == 0 ? 1 : range.getMax();
        double size = Math.max(Math.abs(low), Math.abs(high));
        double pad = high - low > 1e-9 * size ? margin * (high - low) : size == 0 ? 1 : size / 10;
        return logarithmic
                ? new Scale(Math.exp(low - pad), Math.exp(high + pad), true, 0, 1)
                : new Scale(low - pad, high + pad, false, 0, 1);
    }

    Scale on(double from, double to) {
        return new Scale(low, high, logarithmic, from, to);
    }

    /** Returns the scale zoomed to the values between two pixels. */
    public Scale between(double first, double second) {
        return new Scale(
                Math.min(value(first), value(second)), Math.max(value(first), value(second)), logarithmic, start, end);
    }

    public double pixel(double value) {
        double share = logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
        return Math.max(-FAR, Math.min(FAR, start + share * (end - start)));
    }

    public double value(double pixel) {
        double share = (pixel - start) / (end - start);
        return logarithmic ? low * Math.pow(high / low, share) : low + share * (high - low);
    }

    /** Returns round values in the range, about the given number of pixels apart or more. */
    double[] ticks(double spacing) {
        double wanted = Math.max(2, Math.abs(end - start) / spacing);
        if (logarithmic && high > 10 * low) {
            double[] multiples = 3 * Math.log10(high / low) <= wanted + 1 ? new double[] {1, 2, 5} : new double[] {1};
            int stride = (int) Math.ceil(Math.log10(high / low) / wanted);
            return IntStream.rangeClosed((int) Math.floor(Math.log10(low)), (int) Math.ceil(Math.log10(high)))
                    .filter(power -> power % stride == 0)
                    .boxed()
                    .flatMapToDouble(power -> Arrays.stream(multiples).map(multiple -> multiple * Math.pow(10, power)))
                    .filter(tick -> tick >= low && tick <= high)
                    .toArray();
        }
        double rough = (high - low) / wanted;
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = DoubleStream.of(1, 2, 5)
                .map(multiple -> multiple * decade)
                .filter(candidate -> candidate >= 0.8 * rough)
                .findFirst()
                .orElse(10 * decade);
        double first = Math.ceil(low / step - 1e-9);
        return IntStream.range(0, (int) (2 * wanted) + 2)
                .mapToDouble(i -> (first + i) * step)
                .filter(tick -> tick <= high + 1e-9 * step)
                .toArray();
    }

    static String label(double tick) {
        return Math.abs(tick) >= 1e6
                ? BigDecimal.valueOf(tick)
                        .round(new MathContext(6))
                        .stripTrailingZeros()
                        .toString()
                        .replace("E+", "e")
                : Numbers.rounded(tick, 10);
    }
}
