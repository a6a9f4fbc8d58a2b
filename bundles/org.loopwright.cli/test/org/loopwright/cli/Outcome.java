package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.loopwright.base.SafeFiles;

/** A command run in this process, as a user would type it. */
record Outcome(int status, String out, String err) {
    static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    static final Path EXAMPLES = ROOT.resolve("examples");
    static final Path PERSISTENCE = EXAMPLES.resolve("persistence.loop");

    /** A text is split at its spaces; anything else is one word. */
    static Outcome of(Object... words) {
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Main.run(
                new Terminal(out, err, false),
                Stream.of(words)
                        .flatMap(word ->
                                word instanceof String text ? Stream.of(text.split(" ")) : Stream.of(word.toString()))
                        .filter(word -> !word.isEmpty())
                        .toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }

    /** Writes a study with the given content into the folder. */
    static Path study(Path folder, String content) {
        Path file = folder.resolve("study.loop");
        SafeFiles.write(
                file,
                "<loop:Study xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xmlns:loop='urn:loopwright:model:1' name='test'>\n"
                        + content + "\n</loop:Study>\n");
        return file;
    }

    Outcome succeeded() {
        assertEquals(0, status, err + out);
        return this;
    }

    /** Asserts the status, and that there is one message, with all the given parts, and no data. */
    void failed(int expected, String... parts) {
        assertEquals(expected, status, err);
        List<String> errors = err.lines()
                .filter(line -> !line.startsWith("warning: ") && !line.startsWith("note: "))
                .toList();
        assertEquals(1, errors.size(), err);
        assertFalse(err.contains("has a fault"), err);
        for (String part : parts) {
            assertTrue(errors.get(0).contains(part), err);
        }
        assertEquals("", out);
    }

    double[] column(String name) {
        return column(succeeded().out, name);
    }

    double last(String name) {
        double[] column = column(name);
        return column[column.length - 1];
    }

    static double[] column(String csv, String name) {
        int index = List.of(csv.lines().findFirst().orElseThrow().split(",")).indexOf(name);
        assertTrue(index >= 0, "no column " + name);
        return csv.lines()
                .skip(1)
                .map(line -> line.split(",", -1)[index])
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell.replace("inf", "Infinity")))
                .toArray();
    }
}
