package org.loopwright.launch;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.Suggestions;
import org.loopwright.batch.Shards;
import org.loopwright.experiment.Request;
import org.loopwright.experiment.recorded.TraceOptions;
import org.loopwright.model.FilterKind;

/** A launch's attributes, and what they mean. A bad one throws an {@link InputException} when it is asked for. */
public record Settings(LaunchType type, Map<Attribute, String> texts) {
    private static final int MOST_THREADS = 1024;
    private static final int USUAL_SHARDS = 10;

    /** What a launch does with its job. */
    public enum Action {
        RUN,
        SHARD,
        MERGE,
        SUBMIT
    }

    /** Returns the attribute's text, which is empty if it is not set. */
    public String text(Attribute attribute) {
        return texts.getOrDefault(attribute, "").strip();
    }

    /** @param paths turns the text of a path, which may hold variables, into a path */
    public Path model(Function<String, Path> paths) {
        return paths.apply(required(Attribute.MODEL));
    }

    /** Returns the output folder. A relative one starts in the model's folder. */
    public Path output(Function<String, Path> paths) {
        String folder = text(Attribute.OUTPUT);
        return besideModel(folder.isEmpty() ? "results" : folder, paths);
    }

    public static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new InputException("'" + text + "' is not a path.", e);
        }
    }

    /** Returns what the launch changes from the experiment's own choices, such as "runs 7". */
    public List<String> departures() {
        return Attribute.DEPARTURES.stream()
                .filter(attribute -> !text(attribute).isEmpty())
                .map(attribute -> attribute.word() + " " + String.join(", ", split(attribute, "\\R")))
                .toList();
    }

    /** Returns the tables of cells and their layout. A relative file starts in the model's folder. */
    public TraceOptions trace(Function<String, Path> paths) {
        Map<String, String> layout = new HashMap<>();
        Attribute.LAYOUT.forEach(attribute -> layout.put(attribute.word(), text(attribute)));
        layout.values().removeIf(String::isEmpty);
        return new TraceOptions(
                split(Attribute.TRACE, "\\R").stream()
                        .map(line -> table(line, paths))
                        .toList(),
                layout);
    }

    /** Makes the file of FILE or LABEL=FILE absolute. A name such as dose=10.csv is a file's if that file exists. */
    private String table(String line, Function<String, Path> paths) {
        int start = line.contains("${") ? line.indexOf("${") : 0;
        if (!line.contains("${") && !Files.exists(besideModel(line, paths))) {
            start = line.indexOf('=') + 1;
        }
        return line.substring(0, start)
                + besideModel(line.substring(start).strip(), paths).toAbsolutePath();
    }

    private Path besideModel(String text, Function<String, Path> paths) {
        return text.startsWith("${") ? paths.apply(text) : model(paths).resolveSibling(path(text));
    }

    /** Returns what to run, apart from the {@link #trace}. */
    public Request request() {
        Map<String, String> overrides = new LinkedHashMap<>();
        for (String line : split(Attribute.OVERRIDES, "\\R")) {
            String[] sides = line.split("=", 2);
            if (sides.length < 2) {
                throw new InputException("Write each override as NAME=VALUE, not as '" + line + "'.");
            }
            overrides.put(sides[0].strip(), sides[1].strip());
        }
        return new Request(
                List.of(required(Attribute.EXPERIMENT)),
                split(Attribute.INPUTS, ","),
                overrides,
                number(Attribute.RUNS, Integer::valueOf),
                number(Attribute.SEED, Long::valueOf),
                choice(Attribute.FILTER, FilterKind.values()),
                number(Attribute.PARTICLES, Integer::valueOf));
    }

    public int threads() {
        return count(Attribute.THREADS, Runtime.getRuntime().availableProcessors(), MOST_THREADS);
    }

    public Action action() {
        Action chosen = choice(Attribute.ACTION, Action.values());
        return chosen == null ? Action.RUN : chosen;
    }

    public int shards() {
        return count(Attribute.SHARDS, USUAL_SHARDS, Shards.MOST);
    }

    public int shard() {
        return count(Attribute.SHARD, 1, shards());
    }

    public List<String> sbatchOptions() {
        return split(Attribute.SBATCH, "\\R");
    }

    private String required(Attribute attribute) {
        if (text(attribute).isEmpty()) {
            throw new InputException("No " + attribute.word() + " is chosen.");
        }
        return text(attribute);
    }

    private List<String> split(Attribute attribute, String separator) {
        return Stream.of(text(attribute).split(separator))
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    private int count(Attribute attribute, int usual, int most) {
        int count = Objects.requireNonNullElse(number(attribute, Integer::valueOf), usual);
        if (count < 1 || count > most) {
            throw new InputException("The " + attribute.word() + " must be from 1 to " + most + ", not " + count + ".");
        }
        return count;
    }

    private <T> @Nullable T number(Attribute attribute, Function<String, T> parser) {
        try {
            return text(attribute).isEmpty() ? null : parser.apply(text(attribute));
        } catch (NumberFormatException e) {
            throw new InputException(
                    "The " + attribute.word() + " must be a whole number, not '" + text(attribute) + "'.", e);
        }
    }

    private <T extends Enum<T>> @Nullable T choice(Attribute attribute, T[] choices) {
        String text = text(attribute);
        List<String> words = Stream.of(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!text.isEmpty() && !words.contains(text)) {
            throw new InputException(
                    "There is no " + attribute.word() + " '" + text + "'. " + Suggestions.among(text, words));
        }
        return text.isEmpty() ? null : choices[words.indexOf(text)];
    }
}
