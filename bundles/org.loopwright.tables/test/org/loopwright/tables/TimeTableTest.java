package org.loopwright.tables;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;

/** Tables as people save them. */
class TimeTableTest {
    @TempDir
    Path folder = Path.of("");

    private double[] read(byte[] bytes) {
        SafeFiles.write(folder.resolve("t.csv"), bytes);
        TimeTable table = TimeTable.read(folder.resolve("t.csv"), "s");
        int column = table.column("Z_bound");
        return DoubleStream.concat(
                        Arrays.stream(table.times(table.rows())),
                        table.rows().stream().mapToDouble(row -> table.number(row, column)))
                .toArray();
    }

    private double[] read(String text) {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,Z_bound\n0,0\n1.5,1\n1200,2",
                "\uFEFFTime (s);z bound [molecules]\r\n0;0\r\n1,5;1\r\n1.200,0;2\r\n;\r\n",
                "sep=;\rtime;Z_bound\r0;0\r1,5;1\r1 200;2\r",
                "Time course, day 2\n\nnote\tZ_bound\tt\nstart\t0\t0\n\n\t1\t1.5\n# stopped\n\"a\tb\"\t2.0\t1.2e3",
                "time_min,Z_bound\n0,0\n0.025,1\n20,2\n",
                "# time  Z_bound\n  0   0\n 1.5  1\n1200  2\n",
                "\"time\",\"Z_bound\",\nms,count,\n0,0,\n\"1500,0\",1,\n\"1200000\",2,\n"
            })
    void allGiveTheCleanResult(String text) {
        assertArrayEquals(new double[] {0, 1.5, 1200, 0, 1, 2}, read(text));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time;Z_bound\\n1,500;1|may have a decimal mark",
                "time,Z_bound\\n1,5,1|t.csv:2: the row has more cells",
                "time (frames),Z_bound\\n1,1|'frames'",
                "time,Z_bound,Z_bound\\n1,1,2|columns 2 and 3",
                "0,0\\n1,1|no header",
                "time,Z_bound\\n0,0\\n#DIV/0!,1|t.csv:3",
                "time,Z_bound|no rows",
                "time,Z_bound\\n\\n1,one|t.csv:3: 'one' under 'Z_bound'"
            })
    void ambiguityIsNamed(String text, String complaint) {
        String message = assertThrows(InputException.class, () -> read(text.replace("\\n", "\n")))
                .getMessage();
        assertTrue(message.contains(complaint), message);
    }

    @Test
    void randomTablesComeBackInEveryDialect() {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            double[] times = random.doubles(6, 0, 5000).sorted().toArray();
            double[] values = random.doubles(6, -5, 5).toArray();
            String separator = List.of(",", ";", "\t").get(random.nextInt(3));
            String mark = separator.equals(",") || random.nextBoolean() ? "." : ",";
            var text = new StringJoiner(List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
            text.add(random.nextBoolean() ? "R\u00e9sultats" : "").add("TIME" + separator + "Z_bound (\u00b5M)");
            IntStream.range(0, 6).forEach(i -> text.add((times[i] + separator + values[i]).replace(".", mark)));
            Charset charset = Charset.forName(List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-32", "windows-1252")
                    .get(random.nextInt(5)));
            assertArrayEquals(
                    DoubleStream.concat(Arrays.stream(times), Arrays.stream(values))
                            .toArray(),
                    read(text.toString().getBytes(charset)));
        }
    }
}
