package org.loopwright.tables.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.Supplier;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.base.InputException;
import org.loopwright.base.Lazy;
import org.loopwright.base.Limits;
import org.loopwright.base.SafeFiles;

/**
 * A table's bytes as they were at one moment. A run hashes and parses this copy, so an edit on the way changes nothing,
 * and a pipe serves as well as a file. A small copy is in memory, and a large one in a temporary file with no name.
 */
public final class TableFile {
    private static final int IN_MEMORY = 4 << 20;
    private static final int CHUNK = 1 << 18;

    private final String name;
    private final Supplier<InputStream> content;
    private final Lazy<String> hash = new Lazy<>(this::digest);

    private TableFile(String name, Supplier<InputStream> content) {
        this.name = name;
        this.content = content;
    }

    /** Copies a file, or throws an {@link InputException} that names it. */
    public static TableFile read(Path file) {
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            // Every reader of files words these failures alike.
            SafeFiles.read(file);
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString());
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    /** Copies a stream to its end. The name is for messages. */
    public static TableFile read(InputStream in, String name) {
        try {
            byte[] start = in.readNBytes(IN_MEMORY);
            if (start.length < IN_MEMORY) {
                return new TableFile(name, () -> new ByteArrayInputStream(start));
            }
            if (!hasLineEnd(start)) {
                throw new InputException(name + ": this is not a table, since it has no line end in its first "
                        + (IN_MEMORY >> 20) + " MB. Check the path.");
            }
            FileChannel copy = spool(new SequenceInputStream(new ByteArrayInputStream(start), in), name);
            return new TableFile(name, () -> new ChannelStream(copy));
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    private static boolean hasLineEnd(byte[] bytes) {
        for (byte b : bytes) {
            if (b == '\n' || b == '\r') {
                return true;
            }
        }
        return false;
    }

    /** The channel closes, and its file goes, when nothing refers to it any more. */
    private static FileChannel spool(InputStream in, String name) throws IOException {
        FileChannel copy = FileChannel.open(
                Files.createTempFile("loopwright", ".table"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            byte[] chunk = new byte[CHUNK];
            for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
                for (ByteBuffer rest = ByteBuffer.wrap(chunk, 0, count); rest.hasRemaining(); ) {
                    copy.write(rest);
                }
                if (copy.position() > Limits.TABLE_BYTES) {
                    throw new InputException(name + ": the table is larger than the limit of "
                            + (Limits.TABLE_BYTES >> 30) + " GB. Split it.");
                }
            }
            return copy;
        } catch (IOException | InputException e) {
            copy.close();
            throw e;
        }
    }

    static InputException unreadable(String name, IOException cause) {
        return new InputException(
                name + ": cannot be read: " + cause.getMessage()
                        + ". Check that the file is whole, and that the folder for temporary files has room.",
                cause);
    }

    /** Returns what messages call the table. */
    public String name() {
        return name;
    }

    /** Returns the SHA-256 of the bytes. */
    public String hash() {
        return hash.get();
    }

    /** Returns the bytes from their start. The stream need not be closed. */
    InputStream open() {
        return content.get();
    }

    private String digest() {
        try (var in = new DigestInputStream(open(), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (IOException e) {
            throw unreadable(name, e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Keeps its own position, so that several can read one channel. */
    private static final class ChannelStream extends InputStream {
        private final FileChannel channel;
        private long position;

        ChannelStream(FileChannel channel) {
            this.channel = channel;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        @NonNullByDefault({})
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = channel.read(ByteBuffer.wrap(into, offset, length), position);
            position += Math.max(count, 0);
            return count;
        }
    }
}
