package org.loopwright.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** Runs Loopwright and the baselines, each as a whole process in the project's folder. */
final class Programs {
    static final String BUNDLE = "bundles/org.loopwright.benchmark/";

    @Option(names = "--root", required = true, hidden = true)
    private Path root = Path.of("");

    @Option(names = "--launcher", required = true, hidden = true)
    private String launcher = "";

    @Option(names = "--scratch", required = true, hidden = true)
    private Path scratch = Path.of("");

    @Option(names = "--python", required = true, hidden = true)
    private String python = "";

    private int experiments;

    /** Something that a row needs is not on this machine. */
    static final class Missing extends IOException {
        private static final long serialVersionUID = 1;

        Missing(String reason) {
            super(reason);
        }
    }

    Path scratch(String name) {
        return scratch.resolve(name).toAbsolutePath();
    }

    /** @param arguments a text stands for its words, and a path for one argument whatever it holds */
    Usage loopwright(Object... arguments) throws IOException, InterruptedException {
        return run(List.of(launcher), arguments);
    }

    /** Runs experiments into a new folder, so that nothing is resumed from an earlier row. */
    Usage experiment(String arguments) throws IOException, InterruptedException {
        experiments++;
        return loopwright("run", arguments, "--out", lastResults());
    }

    Path lastResults() {
        return scratch("results" + experiments);
    }

    /** Runs the C baseline. */
    Usage baseline(String arguments) throws IOException, InterruptedException {
        return run(List.of(scratch("pathway").toString()), arguments);
    }

    /** Runs a script of this bundle. */
    Usage python(String script, Object... arguments) throws IOException, InterruptedException {
        try {
            return run(List.of(python, "-B", BUNDLE + script), arguments);
        } catch (IOException failure) {
            Matcher module = Pattern.compile("No module named '(\\w+)").matcher(String.valueOf(failure.getMessage()));
            if (module.find()) {
                throw new Missing(python + " lacks " + module.group(1) + "; set PYTHON to one that has it");
            }
            throw failure;
        }
    }

    /** Runs a class of this bundle in a Java of its own. */
    Usage java(Class<?> main, Object... arguments) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return run(
                List.of(java, "-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path"), main.getName()),
                arguments);
    }

    private Usage run(List<String> program, Object... arguments) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(program);
        for (Object argument : arguments) {
            words.addAll(
                    argument instanceof Path path
                            ? List.of(path.toAbsolutePath().toString())
                            : List.of(argument.toString().split(" ")));
        }
        var builder = new ProcessBuilder(words).directory(root.toFile());
        builder.environment()
                .putAll(Map.of("OPENBLAS_NUM_THREADS", "1", "OMP_NUM_THREADS", "1", "MKL_NUM_THREADS", "1"));
        return Usage.of(builder, scratch);
    }
}
