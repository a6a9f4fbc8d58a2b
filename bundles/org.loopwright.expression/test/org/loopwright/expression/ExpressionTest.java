package org.loopwright.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.InputException;

/** The language's meaning, and seeded properties of random trees. */
class ExpressionTest {
    private static final Expression X = new Expression.Name("x");

    private static double at(Expression expression, double x) {
        return expression.bind(name -> Expression.of(x)).evaluate(new double[0]);
    }

    private static Expression random(Random random, int depth) {
        if (depth == 0 || random.nextInt(5) == 0) {
            return random.nextBoolean()
                    ? X
                    : Expression.of(random.nextBoolean() ? random.nextInt(-3, 6) : random.nextDouble(-2, 5));
        }
        Operator operator = Operator.values()[random.nextInt(Operator.values().length)];
        return new Expression.Operation(
                operator,
                IntStream.range(0, operator.arity())
                        .mapToObj(i -> random(random, depth - 1))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "-2^2; -4",
                "2^3^2; 512",
                "2^-1; 0.5",
                "8 / 4 / 2; 1",
                "1 - 2 - 3; -4",
                "(x / 2)^3; 3.375",
                "1 + 2 < 4 && !0; 1",
                "if(x > 2, 5, 1 / 0); 5",
                "hill(x, 2, 4); 0.36",
                "hill(x, -2, 4); 0.64",
                "hill(1e300, 50, 1e-5); 1",
                "mod(-1, 3); 2",
                "max(1, x, 2); 3",
                "factorial(5); 120",
                "1.5e2 + .5; 150.5",
                "1 / inf; 0"
            })
    void means(String text, double value) {
        assertEquals(value, at(Expression.parse(text), 3), 1e-15);
    }

    @Test
    void printedTreeParsesToTheSameValue() {
        var random = new Random(1);
        for (int trial = 0; trial < 5000; trial++) {
            Expression tree = random(random, 5);
            assertEquals(at(tree, 1.7), at(Expression.parse(tree.text()), 1.7), tree.text());
        }
    }

    @Test
    void intervalHoldsEveryValueOfItsRange() {
        var random = new Random(2);
        for (int trial = 0; trial < 20_000; trial++) {
            Expression tree = random(random, 3).bind(name -> new Expression.Slot(0));
            double from = random.nextDouble(0, 4);
            var range = new Interval(from, from + random.nextDouble(3));
            Interval bounds = range.bound(tree, 0, new double[1]);
            double[] point = {random.nextDouble(range.low(), range.high())};
            boolean[] defined = {true};
            tree.visit(node -> defined[0] &= Double.isFinite(node.evaluate(point)));
            double value = tree.evaluate(point);
            assertTrue(
                    !defined[0]
                            || value >= bounds.low() - 1e-9 * Math.abs(value)
                                    && value <= bounds.high() + 1e-9 * Math.abs(value),
                    () -> tree.text() + " on " + range + " is " + value + ", outside " + bounds);
        }
    }

    @Test
    void damagedTextParsesOrIsRefused() {
        var random = new Random(3);
        int refused = 0;
        for (int trial = 0; trial < 5000; trial++) {
            var text = new StringBuilder(random(random, 3).text());
            text.setCharAt(random.nextInt(text.length()), "()+,.e!<=& x1\u00e9\0".charAt(random.nextInt(15)));
            try {
                Expression.parse(text.toString());
            } catch (InputException e) {
                refused++;
            }
        }
        assertTrue(refused > 1000 && refused < 5000);
    }

    @Test
    void renamingTouchesWholeNamesOnly() {
        assertEquals("T*Sa + S(T)+1e5", Syntax.rename(Syntax.rename("S*Sa + S(S)+1e5", "S", "T"), "e5", "no"));
    }
}
