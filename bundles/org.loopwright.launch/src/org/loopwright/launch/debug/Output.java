package org.loopwright.launch.debug;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.debug.core.IStreamListener;
import org.eclipse.debug.core.model.IFlushableStreamMonitor;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** A stream of lines for the console. */
@NonNullByDefault({})
final class Output implements IFlushableStreamMonitor {
    /** As many whole words as fit a console on a small screen, or one word that is longer. */
    private static final Pattern LINE = Pattern.compile("\\S(?:.{0,98}\\S)?(?!\\S)|\\S+");

    private final List<IStreamListener> listeners = new CopyOnWriteArrayList<>();
    private final StringBuilder contents = new StringBuilder();
    private boolean buffered = true;

    /** Prints a sentence on as many lines as it needs, since the console does not wrap. */
    void say(String sentence) {
        Matcher line = LINE.matcher(sentence);
        for (String indent = ""; line.find(); indent = "  ") {
            println(indent + line.group());
        }
    }

    private synchronized void println(String line) {
        if (buffered) {
            contents.append(line).append('\n');
        }
        listeners.forEach(listener -> listener.streamAppended(line + "\n", this));
    }

    @Override
    public void addListener(IStreamListener listener) {
        listeners.add(listener);
    }

    @Override
    public void removeListener(IStreamListener listener) {
        listeners.remove(listener);
    }

    @Override
    public synchronized String getContents() {
        return contents.toString();
    }

    @Override
    public synchronized void flushContents() {
        contents.setLength(0);
    }

    @Override
    public synchronized void setBuffered(boolean buffer) {
        buffered = buffer;
    }

    @Override
    public synchronized boolean isBuffered() {
        return buffered;
    }
}
