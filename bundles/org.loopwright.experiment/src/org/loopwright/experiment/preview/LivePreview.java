package org.loopwright.experiment.preview;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.loopwright.base.Monitor;
import org.loopwright.experiment.result.Plot;

/**
 * Keeps a preview up with its sliders, off the caller's thread. The rate equations have a thread of their own, so they
 * never wait for a filter. Sampled runs and L start once the sliders rest, and stop when they move again.
 */
public final class LivePreview {
    private static final long REST_MILLISECONDS = 200;

    /** A drag would show nothing if each move cancelled the solution before it, so a quick one may finish. */
    private static final long GRACE_MILLISECONDS = 150;

    private static final long PATIENCE_SECONDS = 30;

    /** What has been worked out so far. */
    public enum Stage {
        RATE_EQUATIONS,
        SAMPLED_RUNS,
        COMPLETE
    }

    /** @param notes why something is missing, a sentence each */
    public record Frame(Stage stage, List<Plot> plots, List<String> notes) {}

    private final Consumer<Frame> sink;
    private final Executor quick = thread();
    private final Executor slow = CompletableFuture.delayedExecutor(REST_MILLISECONDS, TimeUnit.MILLISECONDS, thread());
    private final AtomicLong latest = new AtomicLong();

    /** @param sink is given each frame on a worker's thread, and never an older one after a newer */
    public LivePreview(Consumer<Frame> sink) {
        this.sink = sink;
    }

    /** Returns a thread that ends by itself when it has nothing to do. */
    private static Executor thread() {
        return new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
            var thread = new Thread(work, "Loopwright preview");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Drops the work in hand, and starts on these values. */
    public void show(Preview preview, Map<String, Double> overrides) {
        long number = latest.incrementAndGet();
        Map<String, Double> values = Map.copyOf(overrides);
        quick.execute(() -> {
            if (latest.get() == number) {
                Preview.Drawing drawing = preview.drawing(values);
                if (step(number, drawing, Stage.RATE_EQUATIONS, drawing::solve)) {
                    slow.execute(() -> fillIn(number, drawing));
                }
            }
        });
    }

    /** Drops the work in hand. */
    public void stop() {
        latest.incrementAndGet();
    }

    private void fillIn(long number, Preview.Drawing drawing) {
        if (latest.get() == number && step(number, drawing, Stage.SAMPLED_RUNS, drawing::sample)) {
            step(number, drawing, Stage.COMPLETE, drawing::filter);
        }
    }

    /** Returns whether to go on. */
    private boolean step(long number, Preview.Drawing drawing, Stage stage, Consumer<Monitor> work) {
        long start = System.nanoTime();
        long grace = stage == Stage.RATE_EQUATIONS ? TimeUnit.MILLISECONDS.toNanos(GRACE_MILLISECONDS) : 0;
        try {
            work.accept(() -> System.nanoTime() - start
                    >= (latest.get() == number ? TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS) : grace));
            publish(number, new Frame(stage, drawing.plots(), drawing.notes()));
            return true;
        } catch (CancellationException e) {
            drawing.abandon("The rest takes over " + PATIENCE_SECONDS
                    + " seconds. Preview a shorter time, or run an experiment.");
            publish(number, new Frame(Stage.COMPLETE, drawing.plots(), drawing.notes()));
            return false;
        }
    }

    private synchronized void publish(long number, Frame frame) {
        if (frame.stage == Stage.RATE_EQUATIONS || latest.get() == number) {
            sink.accept(frame);
        }
    }
}
