package org.loopwright.batch;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import org.loopwright.experiment.Block;
import org.loopwright.experiment.BlockStore;
import org.loopwright.experiment.RecordCodec;
import org.loopwright.experiment.Request;
import org.loopwright.report.Json;

/**
 * A file of finished blocks. Each record has its length and a checksum, so one that a kill cut short is seen and
 * dropped. The first record says which job the blocks belong to.
 */
final class Journal implements BlockStore, AutoCloseable {
    private static final int FRAME = 2 * Integer.BYTES;
    private static final long MOST_WAITING_BYTES = 32 << 20;

    private final Path file;
    private final Map<Key, Long> offsets = new HashMap<>();
    private final List<byte[]> waiting = new ArrayList<>();
    private final long writesFrom;
    private @Nullable FileChannel channel;
    private long length;
    private long waitingBytes;
    private int added;
    private boolean closed;

    /** Which job a journal belongs to. */
    record Header(String model, @Nullable String version, Request request, String fingerprint, int shard, int shards) {}

    private record Key(String experiment, int index) {}

    private Journal(Path file, Duration patience) {
        this.file = file;
        writesFrom = System.nanoTime() + patience.toNanos();
    }

    /** Opens the job's journal, or starts one. Nothing is written until the patience has run out. */
    static Journal resume(Path file, Header header, Duration patience) {
        var journal = new Journal(file, patience);
        if (header(file)
                .filter(found -> found.fingerprint.equals(header.fingerprint))
                .isPresent()) {
            journal.index();
        } else {
            journal.waiting.add(Json.compact(header).getBytes(StandardCharsets.UTF_8));
        }
        return journal;
    }

    /** Opens a finished journal. */
    static Journal read(Path file) {
        var journal = new Journal(file, Duration.ZERO);
        journal.index();
        return journal;
    }

    /** Returns the header, unless the file is absent or damaged. */
    static Optional<Header> header(Path file) {
        try (FileChannel in = FileChannel.open(file)) {
            return record(in, 0)
                    .map(bytes -> Json.parse(new String(bytes, StandardCharsets.UTF_8), Header.class, file));
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    /** Tells whether every record of the file is sound. */
    static boolean isWhole(Path file) throws IOException {
        return read(file).length == Files.size(file);
    }

    private void index() {
        try (FileChannel in = FileChannel.open(file)) {
            for (Optional<byte[]> next = record(in, 0); next.isPresent(); next = record(in, length)) {
                if (length > 0) {
                    offsets.put(key(new DataInputStream(new ByteArrayInputStream(next.get()))), length);
                }
                length += FRAME + next.get().length;
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private static Optional<byte[]> record(FileChannel in, long offset) throws IOException {
        ByteBuffer frame = fill(in, offset, FRAME);
        int size = frame.hasRemaining() ? -1 : frame.getInt(0);
        if (size <= 0 || size > in.size() - offset - FRAME) {
            return Optional.empty();
        }
        byte[] bytes = fill(in, offset + FRAME, size).array();
        return checksum(bytes) == frame.getInt(Integer.BYTES) ? Optional.of(bytes) : Optional.empty();
    }

    private static ByteBuffer fill(FileChannel in, long offset, int size) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(size);
        int read = 0;
        while (buffer.hasRemaining() && read >= 0) {
            read = in.read(buffer, offset + buffer.position());
        }
        return buffer;
    }

    private static int checksum(byte[] bytes) {
        var sum = new CRC32();
        sum.update(bytes);
        return (int) sum.getValue();
    }

    private static Key key(DataInputStream in) throws IOException {
        return new Key(in.readUTF(), in.readInt());
    }

    /** Returns the number of blocks that the file had when it was opened. */
    int size() {
        return offsets.size();
    }

    @Override
    public <B extends Record> Optional<Block<B>> find(String experiment, int index, Class<B> type) {
        var key = new Key(experiment, index);
        if (!offsets.containsKey(key)) {
            return Optional.empty();
        }
        try (FileChannel source = FileChannel.open(file)) {
            var in = new DataInputStream(new ByteArrayInputStream(
                    record(source, offsets.get(key)).orElseThrow(() -> new IOException("it has changed"))));
            key(in);
            List<String> warnings = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                warnings.add(in.readUTF());
            }
            return Optional.of(new Block<>(RecordCodec.read(type, in), warnings));
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    @Override
    public synchronized void keep(String experiment, int index, Block<?> block) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new DataOutputStream(bytes)) {
            out.writeUTF(experiment);
            out.writeInt(index);
            out.writeInt(block.warnings().size());
            for (String warning : block.warnings()) {
                out.writeUTF(warning);
            }
            RecordCodec.write(block.outcome(), out);
            waiting.add(bytes.toByteArray());
            waitingBytes += bytes.size();
            added++;
            if (!closed && (System.nanoTime() - writesFrom >= 0 || waitingBytes > MOST_WAITING_BYTES)) {
                flush();
            }
        } catch (IOException e) {
            throw SafeFiles.cannotWrite(file, e);
        }
    }

    private FileChannel flush() throws IOException {
        FileChannel out = channel;
        if (out == null) {
            Files.createDirectories(file.toAbsolutePath().getParent());
            out = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            channel = out;
            out.truncate(length);
        }
        for (byte[] record : waiting) {
            ByteBuffer buffer = ByteBuffer.allocate(FRAME + record.length)
                    .putInt(record.length)
                    .putInt(checksum(record))
                    .put(record)
                    .flip();
            while (buffer.hasRemaining()) {
                length += out.write(buffer, length);
            }
        }
        waiting.clear();
        waitingBytes = 0;
        return out;
    }

    /** Writes out what waits, and takes no more. Returns the number of blocks in the file, or 0 if it has ended. */
    synchronized int suspend() {
        int kept = closed ? 0 : size() + added;
        try {
            if (kept > 0) {
                flush();
            }
        } catch (IOException e) {
            return size();
        } finally {
            close();
        }
        return kept;
    }

    /** Writes out everything, and gives the file its final name. */
    synchronized void completeAs(Path finished) {
        try {
            flush().force(false);
            close();
            Files.move(file, finished, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw SafeFiles.cannotWrite(finished, e);
        }
    }

    synchronized void discard() {
        close();
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw SafeFiles.cannotWrite(file, e);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        try (FileChannel open = channel) {
            channel = null;
        } catch (IOException e) {
            throw SafeFiles.cannotWrite(file, e);
        }
    }

    private InputException unreadable(IOException cause) {
        return new InputException(
                file + ": cannot be read: " + cause.getMessage() + ". Delete it and run again.", cause);
    }
}
