package org.loopwright.inference.statespace;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.loopwright.base.Lazy;

/** Keeps what is worked out once for its owner. Unlike a concurrent map, it lets one piece of work ask for another. */
final class Memo {
    private final Map<Object, Lazy<?>> known = new ConcurrentHashMap<>();

    <T> T get(Object key, Class<T> type, Supplier<T> maker) {
        return type.cast(known.computeIfAbsent(key, absent -> new Lazy<>(maker)).get());
    }
}
