package org.loopwright.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.Monitor;

/** The two output streams: data on one; warnings, failures and, on a terminal, a progress bar on the other. */
final class Terminal implements Monitor {
    private static final int BAR = 24;
    private static final int LONGEST_TASK = 32;
    private static final long REDRAW_NANOS = 100_000_000;

    final PrintWriter out;
    final PrintWriter err;

    private final boolean interactive;
    private final Set<String> warned = new HashSet<>();
    private long started;
    private long drawn;
    private int shown;

    Terminal(Writer out, Writer err, boolean interactive) {
        this.out = new PrintWriter(out);
        this.err = new PrintWriter(err, true);
        this.interactive = interactive;
    }

    /** Java can tell only whether standard output is a terminal, so the launcher says whether standard error is. */
    static Terminal system() {
        return new Terminal(
                writer(FileDescriptor.out),
                writer(FileDescriptor.err),
                Boolean.getBoolean("loopwright.terminal")
                        || System.getProperty("loopwright.terminal") == null && System.console() != null);
    }

    private static Writer writer(FileDescriptor descriptor) {
        return new BufferedWriter(new OutputStreamWriter(new FileOutputStream(descriptor), StandardCharsets.UTF_8));
    }

    @Override
    public boolean isCancelled() {
        return false;
    }

    @Override
    public synchronized void progress(String task, double fraction) {
        long now = System.nanoTime();
        started = fraction == 0 ? now : started;
        if (!interactive || fraction > 0 && now - drawn < REDRAW_NANOS) {
            return;
        }
        drawn = now;
        int filled = (int) (BAR * fraction);
        long left = Math.round((now - started) / 1e9 * (1 - fraction) / fraction);
        String line = String.format(
                        Locale.ROOT,
                        "%s [%s%s] %3d%%",
                        task.substring(Math.max(0, task.length() - LONGEST_TASK)),
                        "#".repeat(filled),
                        "-".repeat(BAR - filled),
                        (int) (100 * fraction))
                + (fraction == 0 ? "" : String.format(Locale.ROOT, " %d:%02d left", left / 60, left % 60));
        err.print("\r" + line + " ".repeat(Math.max(0, shown - line.length())));
        err.flush();
        shown = line.length();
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
            throw new AnalysisException(
                    "The output could not be written. Check that the disk is not full, or that its reader is still there.");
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
