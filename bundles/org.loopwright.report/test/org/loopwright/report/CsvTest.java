package org.loopwright.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.result.Table;

/** The text of tables. */
class CsvTest {
    @Test
    void numbersAreRoundedAndTextsStayTexts() {
        var table = new Table("t", "", "x", "cell, name", "y");
        table.add(1.0 / 3, "=1+1", Double.NaN);
        table.add(Double.NaN, "say \"a\"", -2.5e-7);
        table.add(Double.NEGATIVE_INFINITY, "", 12);
        assertEquals(
                "x,\"cell, name\",y\n0.333333333333,'=1+1,\n\"\",\"say \"\"a\"\"\",-2.5e-7\n-inf,,12\n", Csv.of(table));
    }

    @Test
    void roundingAgreesWithDecimalArithmetic() {
        var random = new SplittableRandom(1);
        for (int trial = 0; trial < 100_000; trial++) {
            int digits = 1 + random.nextInt(13);
            int exponent = random.nextBoolean() ? random.nextInt(-22, 18) : random.nextInt(-320, 290);
            String mantissa = List.of("1", "99999999999999", "" + random.nextInt(1000) + 5, "" + random.nextLong())
                    .get(trial % 4);
            double near = Double.parseDouble(mantissa + "e" + exponent);
            double value = near + random.nextInt(-1, 2) * Math.ulp(near);
            BigDecimal rounded =
                    BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
            String expected = Math.abs(rounded.doubleValue()) >= 1 && Math.abs(rounded.doubleValue()) < 1e15
                    ? rounded.toPlainString()
                    : rounded.toString().replace("E+", "e").replace('E', 'e');
            assertEquals(expected, Numbers.rounded(value, digits), () -> value + " to " + digits);
        }
    }
}
