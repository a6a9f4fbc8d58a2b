package org.loopwright.templates;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The files of the examples folder, which the build copies into this bundle. */
public final class Examples {
    private Examples() {}

    /** Returns the paths of all files, relative to the folder and with forward slashes. */
    public static List<String> paths() {
        return new String(resource("examples.txt"), StandardCharsets.UTF_8)
                .lines()
                .sorted()
                .toList();
    }

    /** Returns the content of one of the {@link #paths}. */
    public static byte[] read(String path) {
        return resource("examples/" + path);
    }

    static byte[] resource(String name) {
        try (InputStream in = Examples.class.getResourceAsStream(name)) {
            return Objects.requireNonNull(in, name).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
