package org.loopwright.cli;

import java.io.BufferedWriter;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.Monitor;

/** The two output streams: data on one; warnings, failures and, on a terminal, a progress bar on the other. */
final class Terminal implements Monitor {
    private static final int BAR = 24;
    private static final int LONGEST_TASK = 32;
    private static final int SHORTEST_BAR = 6;
    private static final int USUAL_COLUMNS = 80;
    private static final long REDRAW_NANOS = 100_000_000;

    final PrintWriter out;
    final PrintWriter err;

    /** The width for a progress bar; 0 where there is to be none. */
    private int columns;

    private final Set<String> warned = new HashSet<>();
    private long started;
    private long drawn;
    private int shown;

    Terminal(Writer out, Writer err, boolean interactive) {
        this(out, err, interactive ? USUAL_COLUMNS : 0);
    }

    Terminal(Writer out, Writer err, int columns) {
        this.out = new PrintWriter(out);
        this.err = new PrintWriter(err, true);
        this.columns = columns;
    }

    /** Java can tell only whether standard output is a terminal, so the launcher describes standard error. */
    static Terminal system() {
        String told = System.getProperty("loopwright.terminal");
        boolean interactive = told == null ? hasTerminal() : told.equals("true");
        int columns = Stream.of(
                        System.getProperty("loopwright.columns", ""),
                        System.getenv().getOrDefault("COLUMNS", ""))
                .filter(text -> interactive && text.matches("[1-9]\\d{0,3}"))
                .map(Integer::valueOf)
                .findFirst()
                .orElse(interactive ? USUAL_COLUMNS : 0);
        return new Terminal(writer(PipeOutput.standard()), writer(new FileOutputStream(FileDescriptor.err)), columns);
    }

    private static boolean hasTerminal() {
        Console console = System.console();
        try {
            // Java 22 to 24 have a console even where output is redirected.
            return console != null
                    && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException earlierJava) {
            return true;
        }
    }

    private static Writer writer(OutputStream stream) {
        return new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    }

    @Override
    public boolean isCancelled() {
        return false;
    }

    @Override
    public synchronized void progress(String task, double fraction) {
        long now = System.nanoTime();
        started = fraction == 0 ? now : started;
        if (columns == 0 || fraction > 0 && now - drawn < REDRAW_NANOS) {
            return;
        }
        drawn = now;
        long left = Math.round((now - started) / 1e9 * (1 - fraction) / fraction);
        String time = fraction == 0 ? "" : String.format(Locale.ROOT, " %d:%02d left", left / 60, left % 60);
        String line = progressLine(task, fraction, time);
        err.print("\r" + line + " ".repeat(Math.max(0, shown - line.length())));
        err.flush();
        shown = line.length();
    }

    /** A line that reaches the last column would wrap, and could then not be drawn over. The bar gives way first. */
    private String progressLine(String task, double fraction, String time) {
        String figures = String.format(Locale.ROOT, "%3d%%", (int) (100 * fraction));
        int room = columns - 1 - figures.length() - Math.max(time.length(), " 0:00 left".length());
        if (room < 1) {
            return figures.substring(0, Math.min(figures.length(), columns - 1));
        }
        String name = task.substring(Math.max(0, task.length() - Math.min(LONGEST_TASK, room - 1))) + " ";
        int length = Math.min(BAR, room - name.length() - "[] ".length());
        int filled = (int) (length * Math.min(1, fraction));
        String bar = length < SHORTEST_BAR ? "" : "[" + "#".repeat(filled) + "-".repeat(length - filled) + "] ";
        return name + bar + figures + time;
    }

    @Override
    public synchronized void warn(String message) {
        if (warned.add(message)) {
            line("warning: " + message);
        }
    }

    @Override
    public synchronized void note(String message) {
        if (warned.add(message)) {
            line("note: " + message);
        }
    }

    /** Writes the last words of a process that is being stopped, while its work may still go on. */
    synchronized void farewell(String message) {
        columns = 0;
        line(message);
    }

    void fail(String message) {
        line("error: " + message);
    }

    /** Writes one line; a name from a file cannot break it or steer the terminal. */
    private synchronized void line(String message) {
        clear();
        err.println(message.replaceAll("\\p{Cntrl}+", " "));
    }

    synchronized void print(String data) {
        clear();
        out.print(data);
        if (out.checkError()) {
            throw new AnalysisException("The output could not be written. Check that the disk is not full.");
        }
    }

    private void clear() {
        if (shown > 0) {
            err.print("\r" + " ".repeat(shown) + "\r");
            err.flush();
            shown = 0;
        }
    }

    synchronized void close() {
        clear();
        out.flush();
        err.flush();
    }
}
