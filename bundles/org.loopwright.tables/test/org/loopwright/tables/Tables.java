package org.loopwright.tables;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.tables.text.TableFile;

/** Reads small tables for the tests. */
final class Tables {
    private Tables() {}

    /** @param choices words of the form CHOICE=TEXT; species, kind and study (its unit) set the query */
    static Traces read(byte[] bytes, String choices) {
        Map<String, String> given = Stream.of(choices.split(" "))
                .filter(word -> !word.isEmpty())
                .collect(Collectors.toMap(word -> word.split("=")[0], word -> word.split("=", 2)[1]));
        var query = new Query(
                List.of(given.getOrDefault("species", "X").split(",")),
                Query.Kind.valueOf(given.getOrDefault("kind", "SAMPLES")),
                given.getOrDefault("study", "min"));
        TableFile file = TableFile.read(new ByteArrayInputStream(bytes), "t.csv");
        return new LabTable(file, new Layout(given), "", query.species()).read(query, Monitor.NONE);
    }

    /** In the text, ~ stands for a line end. */
    static Traces read(String text, String choices) {
        return read(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8), choices);
    }

    /** Writes each trace as NAME@LABEL and then TIME=READING for each of its entries. */
    static String shown(Traces read) {
        return read.traces().stream()
                .map(trace -> (trace.name() + (trace.label().isEmpty() ? "" : "@" + trace.label()) + " "
                                + IntStream.range(0, trace.times().length)
                                        .mapToObj(i -> Numbers.exact(trace.times()[i]) + "="
                                                + Stream.of(trace.readings())
                                                        .map(row -> Numbers.exact(row[i]))
                                                        .collect(Collectors.joining("&")))
                                        .collect(Collectors.joining(" ")))
                        .strip())
                .collect(Collectors.joining("; "));
    }

    static void assertSays(String part, Object message) {
        assertTrue(message.toString().contains(part), message.toString());
    }
}
