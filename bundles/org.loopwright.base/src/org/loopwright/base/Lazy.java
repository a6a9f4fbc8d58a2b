package org.loopwright.base;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A value that is made once, by the first thread to need it. If making it fails, the next caller tries again. */
public final class Lazy<T> {
    private final Supplier<T> maker;
    private final List<T> made = new ArrayList<>(1);

    public Lazy(Supplier<T> maker) {
        this.maker = maker;
    }

    public synchronized T get() {
        if (made.isEmpty()) {
            made.add(maker.get());
        }
        return made.get(0);
    }
}
