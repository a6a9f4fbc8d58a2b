package org.loopwright.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** Standard output, on which it is no failure that the reader has gone, as head does once it has its lines. */
final class PipeOutput extends FilterOutputStream {
    /** The bits of a file's mode that give its type, and their value for a pipe. */
    private static final int TYPE = 0xF000;

    private static final int PIPE = 0x1000;

    private final BooleanSupplier isPipe;
    private boolean unread;

    PipeOutput(OutputStream out, BooleanSupplier isPipe) {
        super(out);
        this.isPipe = isPipe;
    }

    static PipeOutput standard() {
        return new PipeOutput(new FileOutputStream(FileDescriptor.out), PipeOutput::standardIsPipe);
    }

    @Override
    @NonNullByDefault({})
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            if (!unread) {
                out.write(bytes, offset, length);
            }
        } catch (IOException e) {
            // Java gives only the system's words for the cause, and those may be translated.
            unread = String.valueOf(e.getMessage()).contains("pipe") || isPipe.getAsBoolean();
            if (!unread) {
                throw e;
            }
        }
    }

    private static boolean standardIsPipe() {
        try {
            return Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") instanceof Integer mode
                    && (mode & TYPE) == PIPE;
        } catch (IOException | UnsupportedOperationException notUnix) {
            return false;
        }
    }
}
