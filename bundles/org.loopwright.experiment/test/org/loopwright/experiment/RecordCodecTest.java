package org.loopwright.experiment;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.loopwright.model.Method;

/** Blocks come back from their bytes as they were. */
class RecordCodecTest {
    private record Inner(String text, Method method, boolean flag, long seed) {}

    private record Outer(
            double[][] numbers, int[] counts, List<Inner> inners, Optional<Double> some, Optional<Inner> none) {}

    @Test
    void everyKindOfComponentSurvives() throws IOException {
        var written = new Outer(
                new double[][] {{-0.0, Double.NaN}, {}, {Double.MIN_VALUE}},
                new int[] {3, -4},
                List.of(new Inner("\u00b5M", Method.TAU, true, Long.MIN_VALUE)),
                Optional.of(0.1),
                Optional.empty());
        var bytes = new ByteArrayOutputStream();
        RecordCodec.write(written, new DataOutputStream(bytes));
        Outer read = RecordCodec.read(Outer.class, new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        assertArrayEquals(written.numbers, read.numbers);
        assertArrayEquals(written.counts, read.counts);
        assertEquals(List.of(written.inners, written.some, written.none), List.of(read.inners, read.some, read.none));
    }
}
