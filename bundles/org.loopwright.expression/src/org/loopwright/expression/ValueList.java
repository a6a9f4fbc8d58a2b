package org.loopwright.expression;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;

/** Values separated by commas, among which range(first, last, count) and geometric(first, last, count) may stand. */
public final class ValueList {
    private ValueList() {}

    /** A run of evenly spaced values; a single value is a run of one. */
    record Item(Expression first, Expression last, Expression count, boolean geometric) {}

    /** Returns the values, each expression being worked out by the given function. */
    public static double[] evaluate(String text, ToDoubleFunction<Expression> evaluator) {
        DoubleStream.Builder values = DoubleStream.builder();
        double total = 0;
        for (Item item : new Parser(text).list()) {
            double first = evaluator.applyAsDouble(item.first());
            double last = evaluator.applyAsDouble(item.last());
            double count = evaluator.applyAsDouble(item.count());
            total += count;
            if (count < 1 || count != Math.rint(count) || total > Limits.LIST_VALUES) {
                throw new InputException("a count must be a whole number from 1, and a list holds at most "
                        + Numbers.count(Limits.LIST_VALUES) + " values.");
            }
            for (int i = 0; i < count; i++) {
                values.add(i == 0 ? first : between(first, last, i, count - 1, item.geometric()));
            }
        }
        double[] result = values.build().toArray();
        if (Arrays.stream(result).anyMatch(Double::isNaN)) {
            throw new InputException(
                    "'" + text
                            + "' holds something that is not a number. The ends of a range must be finite, and those of a geometric one above 0.");
        }
        return result;
    }

    private static double between(double first, double last, int step, double steps, boolean geometric) {
        double value = geometric ? first * Math.pow(last / first, step / steps) : first + (last - first) * step / steps;
        return Double.isFinite(value) ? Double.parseDouble(Numbers.rounded(value, 14)) : Double.NaN;
    }
}
