package org.loopwright.cli;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.SafeFiles;

/** Reads what a run wrote. */
record Results(Path folder) {
    static String text(Path file) {
        return new String(SafeFiles.read(file), StandardCharsets.UTF_8);
    }

    String text(String name) {
        return text(folder.resolve(name));
    }

    JsonObject summary() {
        return JsonParser.parseString(text("summary.json")).getAsJsonObject();
    }

    double measure(String name) {
        return summary().getAsJsonObject("measures").get(name).getAsDouble();
    }

    double parameter(String name) {
        return summary().getAsJsonObject("parameters").get(name).getAsDouble();
    }

    /** Returns a column of those rows of a table that start with the given text. */
    double[] column(String table, String start, String name) {
        List<String> lines = text(table).lines().toList();
        return Outcome.column(
                Stream.concat(Stream.of(lines.get(0)), lines.stream().skip(1).filter(line -> line.startsWith(start)))
                        .collect(Collectors.joining("\n")),
                name);
    }

    /** Returns every file below the folder that is not hidden, by its relative name. */
    Map<String, String> files() throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile)
                    .filter(file -> !folder.relativize(file).toString().startsWith("."))
                    .collect(Collectors.toMap(file -> folder.relativize(file).toString(), Results::text));
        }
    }
}
