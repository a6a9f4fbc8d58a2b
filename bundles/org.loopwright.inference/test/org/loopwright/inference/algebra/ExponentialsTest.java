package org.loopwright.inference.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExponentialsTest {
    @Test
    void eachIsRightToElevenDigitsAndTheRestAreNegligible() {
        double[] logs =
                IntStream.rangeClosed(0, 3200).mapToDouble(i -> 5 - i / 100.0).toArray();
        double[] values = logs.clone();
        Exponentials.replace(values, 5);
        for (int i = 0; i < logs.length; i++) {
            assertEquals(1, values[i] / Math.exp(logs[i] - 5), 1e-11);
        }
        double[] tiny = {-120, -1e300, Double.NEGATIVE_INFINITY};
        Exponentials.replace(tiny, 0);
        assertTrue(Arrays.stream(tiny).allMatch(value -> value >= 0 && value < 1e-52));
    }
}
