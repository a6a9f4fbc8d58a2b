package org.loopwright.tables;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.tables.Tables.assertSays;
import static org.loopwright.tables.Tables.read;
import static org.loopwright.tables.Tables.shown;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;

/** The ways in which one table gets saved. */
class DialectTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,Z_bound\n0,0\n1.5,1\n1200,2",
                "\uFEFFTime (s);z bound [molecules]\r\n0;0\r\n1,5;1\r\n1.200,0;2\r\n;\r\n",
                "sep=;\rtime;Z_bound\r0;0\r1,5;1\r1 200;2\r",
                "Time course, day 2\n\nnote\tZ_bound\tt\nstart\t0\t0\n\n\t1\t1.5\n# stopped\n\"a\tb\"\t2.0\t1.2e3",
                "Cell,HeLa\nTime,10:31\nInterval,4\n\ntime,Z_bound\n0,0\n1.5,1\n1200,2",
                "time_min,Z_bound\n0,0\n0.025,1\n20,2\n",
                "# time  Z_bound\n  0   0\n 1.5  1\n1200  2 \n",
                "time (min) Z_bound area\n0 0 100\n0.025 1 101\n20 2 99\n",
                "\"time\" \"Z_bound\"\n\"1\" 0 0\n\"2\" 1.5 1\n\"3\" 1200 2\n",
                "```csv\ntime, Z_bound\n0, 0\n1.5, 1\ntime, Z_bound\n1200, 2\n```\n\u001A",
                "\"time\n(ms)\",Z_bound\n0,0\n1500,1\n1200000,2",
                "\"time\",\"Z_bound\",\nms,count,\n0,0,\n\"1500,0\",1,\n\"1200000\",2,\n"
            })
    void allGiveTheCleanResult(String text) {
        Traces traces = read(text, "species=Z_bound study=s kind=CHANGES");
        assertEquals("0=0 1.5=1 1200=2", shown(traces));
        assertEquals(List.of(), traces.warnings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time;X~1,500;1                  | may have a decimal mark
            time,X~1,5,1                    | t.csv:2: the row has more cells
            time (frames),X~1,1             | --interval
            time (weeks),X~1,1              | 'weeks'
            time,X,X~1,1,2                  | columns 2 and 3
            0,0~1,1                         | --header-rows 0
            time,X~0,0~#DIV/0!,1            | t.csv:3
            time,X                          | no rows
            ~ ~                             | empty
            time,X~~1,one                   | t.csv:3: 'one' under 'X'
            time,X~1,1e999                  | too large
            time X area~0 1.5~4 12.25       | t.csv:2: the row has 2 values under 3 headings
            time\tX\tarea~0\t\t1.5~4\t\t2   | there is no reading under 'X'
            time,X,n~0,1,"a~4,2,b~8,3,"c"   | t.csv:2: a quotation mark is not closed
            time,X,n~0,1,a~4,2,"b~8,3,c     | t.csv:3: a quotation mark is not closed
            """)
    void ambiguityIsNamed(String text, String complaint) {
        assertSays(complaint, assertThrows(InputException.class, () -> read(text, "")));
    }

    /** The rows cross the scanner's buffer, and the numbers take both the quick way and the slow one. */
    @Test
    void randomTablesComeBackExactlyInEveryDialect() throws IOException {
        var random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            int rows = trial % 10 == 0 ? 6000 : 6;
            double[] times = random.doubles(rows, 0, 5000).sorted().toArray();
            double[] values = random.doubles(rows, -5000, 5000)
                    .map(value -> Double.parseDouble(Numbers.rounded(value, 1 + random.nextInt(17))))
                    .toArray();
            String separator = List.of(",", ";", "\t").get(random.nextInt(3));
            String mark = separator.equals(",") || random.nextBoolean() ? "." : ",";
            var text = new StringJoiner(List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
            text.add(random.nextBoolean() ? "R\u00e9sultats" : "")
                    .add(String.join(separator, "cell", "TIME", "X (\u00b5M)"));
            for (int i = 0; i < rows; i++) {
                text.add(String.join(separator, "\"\u00e9, \"\"1\"\"\"", "" + times[i], "" + values[i])
                        .replace(".", mark));
            }
            Charset charset = Charset.forName(List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-32", "windows-1252")
                    .get(random.nextInt(5)));
            byte[] bytes = text.toString().getBytes(charset);
            Trace trace = read(random.nextBoolean() ? bytes : gzip(bytes), "")
                    .traces()
                    .get(0);
            assertEquals("\u00e9, \"1\"", trace.name());
            assertArrayEquals(times, trace.times());
            assertArrayEquals(values, trace.readings()[0]);
            assertArrayEquals(IntStream.range(3, rows + 3).toArray(), trace.lines());
        }
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    @Test
    void aNameIsTheSameInEitherEncoding() {
        // The first accent is in UTF-8, and the second in Windows-1252.
        Traces traces = read("cell,time,X\n\u00c3\u00a9,0,1\n\u00e9,4,2".getBytes(StandardCharsets.ISO_8859_1), "");
        assertEquals("\u00e9 0=1 4=2", shown(traces));
        assertSays("Windows-1252", traces.notes());
    }

    @Test
    void truncatedGzipIsRefused() throws IOException {
        byte[] whole = gzip("time,X\n0,1\n4,2\n8,3\n".getBytes(StandardCharsets.UTF_8));
        assertSays(
                "whole", assertThrows(InputException.class, () -> read(Arrays.copyOf(whole, whole.length - 10), "")));
    }

    @Test
    void theDecimalMarkMayShowOnlyFarDown() {
        String rows = IntStream.range(0, 2000).mapToObj(i -> i + ";1.234~").collect(Collectors.joining());
        assertEquals(
                1.234, read("time;X~" + rows + "2000;1.5", "").traces().get(0).readings()[0][1]);
        assertEquals(
                1234, read("time;X~" + rows + "2000;1,5", "").traces().get(0).readings()[0][1]);
    }

    @Test
    void aLargeTableIsReadWholeAndItsCellsShareTheirTimes() {
        var text = new StringBuilder("cell,time,X\n");
        for (int row = 0; row < 400_000; row++) {
            text.append(row % 1000)
                    .append(',')
                    .append(row / 1000)
                    .append(',')
                    .append(row)
                    .append('\n');
        }
        List<Trace> traces = read(text.toString(), "").traces();
        assertEquals(1000, traces.size());
        assertEquals(399_999, traces.get(999).readings()[0][399]);
        assertSame(traces.get(0).times(), traces.get(999).times());
    }

    @Test
    void damagedTablesAreReadOrRefusedButNeverCrash() {
        var random = new Random(2);
        String junk = "\",;\t \n\r#-.:019eX";
        List<String> tables = List.of(
                "well,cell,condition,time,X\n,,,(s),\nA,1,a,0,1.5\nA,1,a,4,2\nB,1,b,0,3\n",
                ",t0,t4,t8\na,1,2,3\nb,4,,6\n",
                "time,c1,c2\n0:00:00,1,2\n0:04:00,3,4\n",
                "duration,X\n1,0\n2,1\n");
        List<String> choices = List.of(
                "",
                "kind=CHANGES",
                "interval=2 origin=first",
                "shape=rows interval=1",
                "shape=columns",
                "headerRows=0 time=1 columns=X=2",
                "frames=2-3",
                "headerRows=2");
        int read = 0;
        for (int trial = 0; trial < 1000; trial++) {
            var text = new StringBuilder(tables.get(random.nextInt(tables.size())));
            for (int edit = random.nextInt(4); edit >= 0; edit--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), "" + junk.charAt(random.nextInt(junk.length())));
            }
            try {
                for (Trace trace : read(text.toString(), choices.get(random.nextInt(choices.size())))
                        .traces()) {
                    assertArrayEquals(
                            DoubleStream.of(trace.times()).sorted().toArray(), trace.times(), text.toString());
                }
                read++;
            } catch (InputException refused) {
                assertSays("t.csv", refused);
            }
        }
        assertTrue(read > 50);
    }
}
