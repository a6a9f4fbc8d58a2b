package org.loopwright.report;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Runs a short piece of work that an interrupt of the process should not cut in two. */
final class Uninterrupted {
    private static final long PATIENCE_SECONDS = 10;

    /** Work on files. */
    interface Work {
        void run() throws IOException;
    }

    private Uninterrupted() {}

    static void run(Work work) throws IOException {
        var done = new CountDownLatch(1);
        var guard = new Thread(() -> {
            try {
                done.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        try {
            Runtime.getRuntime().addShutdownHook(guard);
        } catch (IllegalStateException alreadyStopping) {
            throw new CancellationException();
        }
        try {
            work.run();
        } finally {
            done.countDown();
            release(guard);
        }
    }

    private static boolean release(Thread guard) {
        try {
            return Runtime.getRuntime().removeShutdownHook(guard);
        } catch (IllegalStateException alreadyStopping) {
            return false;
        }
    }
}
