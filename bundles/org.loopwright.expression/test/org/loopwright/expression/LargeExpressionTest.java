package org.loopwright.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.loopwright.expression.Expression.Slot;

/** Long sums, shared nodes and derivatives. */
class LargeExpressionTest {
    private static Expression bound(String text) {
        return Expression.parse(text).bind(name -> new Slot(name.charAt(0) - 'a'));
    }

    @Test
    void flatSumOfThousandsIsShallowAndPrintsAsItWasWritten() {
        // 1 - 2 + 3 - ... - 20,000
        String text = "1 * a"
                + IntStream.rangeClosed(2, 20_000)
                        .mapToObj(i -> (i % 2 == 0 ? " - " : " + ") + i + " * a")
                        .collect(Collectors.joining());
        assertEquals(text, Expression.parse(text).text());
        assertTrue(Expression.parse(text).depth() < 50);
        assertEquals(-30_000, bound(text).evaluate(new double[] {3}));
    }

    @Test
    void sharedNodesAreWalkedOnce() {
        Expression doubled = new Slot(0);
        for (int i = 0; i < 100; i++) {
            doubled = doubled.plus(doubled);
        }
        assertEquals(0x1p100, doubled.evaluate(new double[] {1}));
        assertEquals(new Interval(0x1p100, 0x1p101), new Interval(1, 2).bound(doubled, 0, new double[1]));
        assertTrue(doubled.derivative(leaf -> Expression.ONE).is(0x1p100));
    }

    @ParameterizedTest
    @EnumSource(value = Operator.class, names = "RATE_OF", mode = EnumSource.Mode.EXCLUDE)
    void derivativesAgreeWithDifferences(Operator operator) {
        double[] point = {operator == Operator.ACOSH ? 1.7 : 0.7, 0.3, 1.9};
        Expression function = Expression.of(
                operator,
                IntStream.range(0, operator.arity()).mapToObj(Slot::new).toArray(Expression[]::new));
        var tape = new Tape(List.of(function), point.length);
        double[] registers = tape.registers();
        System.arraycopy(point, 0, registers, 0, point.length);
        tape.run(registers);
        double[][] gradient = {new double[operator.arity()]};
        new Gradients(tape, function.slots()).evaluate(registers, gradient);
        for (int i = 0; i < operator.arity(); i++) {
            double[] above = point.clone();
            double[] below = point.clone();
            above[i] += 1e-6;
            below[i] -= 1e-6;
            double expected = (function.evaluate(above) - function.evaluate(below)) / 2e-6;
            var by = new Slot(i);
            assertEquals(expected, gradient[0][i], 1e-7);
            assertEquals(
                    expected,
                    function.derivative(leaf -> Expression.of(leaf.equals(by) ? 1 : 0))
                            .evaluate(point),
                    1e-7);
        }
    }
}
