package org.loopwright.cli;

import java.nio.file.InvalidPathException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.Suggestions;
import org.loopwright.base.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Starts a command, and turns a failure into one message and an exit status. */
@Command(
        name = "loopwright",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        version = "Loopwright " + Version.NUMBER,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        description =
                "Designs biochemical detectors: the exact log-likelihood ratio of a pathway, and gene circuits that compute it.",
        footer = {
            "",
            "Example:",
            "  loopwright run examples/persistence.loop --experiment first-look",
            "",
            "'loopwright help COMMAND' gives the options of a command.",
            "Exit status: 0 for success, 1 for a failed analysis or expectation, 2 for bad input."
        })
public final class Main {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int INTERRUPTED = 130;

    /** The commands by name. Only the one that is asked for is loaded, which shortens the start. */
    private static final Map<String, Supplier<Object>> COMMANDS = new LinkedHashMap<>();

    static {
        COMMANDS.put("run", RunCommand::new);
        COMMANDS.put("llr", LlrCommand::new);
        COMMANDS.put("simulate", SimulateCommand::new);
        COMMANDS.put("validate", ValidateCommand::new);
        COMMANDS.put("diagram", DiagramCommand::new);
        COMMANDS.put("new", NewCommand::new);
        COMMANDS.put("convert", ConvertCommand::new);
        COMMANDS.put("workbench", WorkbenchCommand::new);
        COMMANDS.put("submit", SubmitCommand::new);
        COMMANDS.put("merge", MergeCommand::new);
        COMMANDS.put("prepare", PrepareCommand::new);
    }

    @Option(
            names = "--debug",
            scope = ScopeType.INHERIT,
            order = 99,
            description = "Show the stack trace of a failure.")
    private boolean debug;

    final Terminal terminal;

    private Main(Terminal terminal) {
        this.terminal = terminal;
    }

    public static void main(String[] args) {
        System.exit(run(Terminal.system(), args));
    }

    static int run(Terminal terminal, String... args) {
        String first = args.length == 0 ? "-" : args[0];
        if (first.equals("help")) {
            return args.length == 1 || args[1].equals("help")
                    ? run(terminal, "--help")
                    : run(terminal, args[1], "--help");
        }
        if (!first.startsWith("-") && !COMMANDS.containsKey(first)) {
            terminal.fail("There is no command '" + first + "'. "
                    + (first.endsWith(".loop") || first.endsWith(".launch")
                            ? "Did you mean 'loopwright run " + first + "'?"
                            : Suggestions.among(first, COMMANDS.keySet())));
            return BAD_INPUT;
        }
        return execute(terminal, args);
    }

    private static int execute(Terminal terminal, String... args) {
        var main = new Main(terminal);
        var line = new CommandLine(main);
        COMMANDS.forEach((name, command) -> {
            if (args.length == 0 || !COMMANDS.containsKey(args[0]) || name.equals(args[0])) {
                line.addSubcommand(name, command.get());
            }
        });
        line.setOut(terminal.out)
                .setErr(terminal.err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true);
        try {
            var parsed = line.parseArgs(args);
            if (args.length == 0) {
                line.usage(terminal.err);
                return BAD_INPUT;
            }
            return new CommandLine.RunLast().execute(parsed);
        } catch (ParameterException e) {
            terminal.fail(e.getMessage() + ". See '"
                    + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            UnmatchedArgumentException.printSuggestions(e, terminal.err);
            return BAD_INPUT;
        } catch (CommandLine.ExecutionException e) {
            return main.report(Objects.requireNonNullElse(e.getCause(), e));
        } catch (OutOfMemoryError | StackOverflowError e) {
            return main.report(e);
        } finally {
            terminal.close();
        }
    }

    private int report(Throwable failure) {
        if (failure instanceof CancellationException) {
            return INTERRUPTED;
        }
        boolean badInput = failure instanceof InputException || failure instanceof InvalidPathException;
        if (badInput || failure instanceof AnalysisException) {
            terminal.fail(String.valueOf(failure.getMessage()));
        } else if (failure instanceof OutOfMemoryError) {
            terminal.fail(
                    "There is not enough memory. Use fewer --threads, or give Java more, as in JAVA_OPTS=-Xmx8g.");
        } else {
            terminal.fail("Loopwright has a fault: " + failure + ". Please report it, with what --debug prints.");
        }
        if (debug) {
            failure.printStackTrace(terminal.err);
        }
        return badInput ? BAD_INPUT : FAILED;
    }
}
