package org.loopwright.base;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** Hears how long work is going, and can stop it. Any thread may call it. */
public interface Monitor {
    /** Hears nothing and never cancels. */
    Monitor NONE = () -> false;

    boolean isCancelled();

    /** Says that the given fraction, from 0 to 1, of the named task is done. */
    default void progress(String task, double fraction) {
        // Showing progress is optional.
    }

    /** Reports a doubt that does not stop the work. The same text may come many times. */
    default void warn(String message) {
        // Showing warnings is optional.
    }

    /** Throws {@link CancellationException} if the work should stop. Long loops call it several times a second. */
    default void check() {
        if (isCancelled()) {
            throw new CancellationException();
        }
    }

    /** Returns a monitor that cancels with this one, shows no progress and sends its warnings elsewhere. */
    default Monitor warningTo(Consumer<String> warnings) {
        Monitor outer = this;
        return new Monitor() {
            @Override
            public boolean isCancelled() {
                return outer.isCancelled();
            }

            @Override
            public void warn(String message) {
                warnings.accept(message);
            }

            @Override
            public void note(String message) {
                outer.note(message);
            }
        };
    }

    /** Says how the input was understood. Unlike a warning, it casts no doubt on the results. */
    default void note(String message) {
        // Showing notes is optional.
    }
}
