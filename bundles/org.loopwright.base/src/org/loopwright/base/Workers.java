package org.loopwright.base;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Spreads numbered tasks over threads and hands their results back in order, so that threads change no result. */
public final class Workers {
    /** Results that may wait for an earlier one, per thread. It bounds the memory. */
    private static final int BACKLOG = 8;

    private final int threads;
    private final Monitor monitor;

    /** One of the numbered tasks. Its monitor also cancels when another task has failed. */
    public interface Task<T> {
        T run(int index, Monitor monitor);
    }

    public Workers(int threads, Monitor monitor) {
        this.threads = threads;
        this.monitor = monitor;
    }

    public Monitor monitor() {
        return monitor;
    }

    /** Returns workers on the same threads whose progress is not shown. */
    public Workers quiet() {
        return new Workers(threads, monitor.warningTo(monitor::warn));
    }

    /** Returns workers on the same threads whose warnings go elsewhere. */
    public Workers warningTo(Consumer<String> warnings) {
        return relaying(warnings, "");
    }

    /** Returns workers on the same threads whose tasks are shown under a label. */
    public Workers labelled(String label) {
        return relaying(monitor::warn, label + ": ");
    }

    private Workers relaying(Consumer<String> warnings, String prefix) {
        return new Workers(threads, new Monitor() {
            @Override
            public boolean isCancelled() {
                return monitor.isCancelled();
            }

            @Override
            public void progress(String task, double fraction) {
                monitor.progress(prefix + task, fraction);
            }

            @Override
            public void warn(String message) {
                warnings.accept(message);
            }

            @Override
            public void note(String message) {
                monitor.note(message);
            }
        });
    }

    public int threads() {
        return threads;
    }

    public <T> List<T> map(String name, int count, Task<T> task) {
        List<T> results = new ArrayList<>();
        stream(name, count, task, results::add);
        return results;
    }

    /** Runs tasks 0 to count - 1. The sink runs on the calling thread. The first failure in order is thrown. */
    public <T> void stream(String name, int count, Task<T> task, Consumer<T> sink) {
        monitor.progress(name, 0);
        if (Math.min(threads, count) > 1) {
            streamInParallel(name, count, task, sink);
            return;
        }
        for (int i = 0; i < count; i++) {
            monitor.check();
            sink.accept(task.run(i, monitor));
            monitor.progress(name, (i + 1.0) / count);
        }
    }

    private <T> void streamInParallel(String name, int count, Task<T> task, Consumer<T> sink) {
        var abandoned = new AtomicBoolean();
        Monitor either = () -> abandoned.get() || monitor.isCancelled();
        Monitor shared = either.warningTo(monitor::warn);
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, count), Workers::daemon);
        try {
            Deque<Future<T>> pending = new ArrayDeque<>();
            int submitted = 0;
            for (int done = 1; done <= count; done++) {
                while (submitted < count && pending.size() / BACKLOG < threads) {
                    int index = submitted++;
                    pending.add(pool.submit(() -> {
                        shared.check();
                        return task.run(index, shared);
                    }));
                }
                sink.accept(await(pending.remove()));
                monitor.progress(name, (double) done / count);
            }
        } finally {
            abandoned.set(true);
            pool.shutdownNow();
        }
    }

    private static <T> T await(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) e.getCause();
        }
    }

    private static Thread daemon(Runnable work) {
        var thread = new Thread(work, "Loopwright worker");
        thread.setDaemon(true);
        return thread;
    }
}
