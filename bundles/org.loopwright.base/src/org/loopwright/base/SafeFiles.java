package org.loopwright.base;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads files within the size limit, and writes them whole or not at all. */
public final class SafeFiles {
    private SafeFiles() {}

    /** Returns the file's bytes, or throws an {@link InputException} that names it. */
    public static byte[] read(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": this is a folder. Name a file.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file.toString());
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": there is no such file. Check the path.", e);
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read: " + reason(e) + ".", e);
        }
    }

    /** Returns the stream's bytes; the name is for the message if they are too many. */
    public static byte[] read(InputStream in, String name) throws IOException {
        byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
        if (bytes.length > Limits.FILE_BYTES) {
            throw new InputException(
                    name + ": the file is larger than the limit of " + (Limits.FILE_BYTES >> 20) + " MB. Split it.");
        }
        return bytes;
    }

    /** Returns the SHA-256 of a file of any size. */
    public static String sha256(Path file) {
        try (var in = new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read: " + reason(e) + ".", e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    public static void write(Path file, String text) {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Replaces the file in one step, keeping its permissions and any link to it. Missing folders are made. */
    public static void write(Path file, byte[] bytes) {
        try {
            boolean exists = Files.exists(file);
            Path target = exists ? file.toRealPath() : file.toAbsolutePath();
            Files.createDirectories(target.getParent());
            Path draft = draftOf(target);
            try {
                writeThrough(draft, bytes);
                if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    /** Throws if the file is marked as read-only. Moving a draft over it would succeed, since that needs only the folder. */
    public static void requireWritable(Path file, String cure) {
        if (isReadOnly(file)) {
            throw new InputException(file + ": this file is read-only, and is left as it is. " + cure);
        }
    }

    private static boolean isReadOnly(Path file) {
        try {
            // The administrator may write to anything, so the permissions are looked at as well.
            return Files.isRegularFile(file)
                    && (!Files.isWritable(file)
                            || Files.getFileAttributeView(file, PosixFileAttributeView.class) != null
                                    && !PosixFilePermissions.toString(Files.getPosixFilePermissions(file))
                                            .contains("w"));
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    /** Throws if a file is there that is read-only, or that the test does not know as one of Loopwright's own. */
    public static void requireReplaceable(Path file, Predicate<Path> isOurs) {
        String cure = "Move it, write somewhere else, or replace it with --force.";
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !isOurs.test(file)) {
            throw new InputException(
                    file + ": this exists and is not as Loopwright wrote it, so it is left as it is. " + cure);
        }
        requireWritable(file, cure);
    }

    /** Returns an unused hidden name beside the path, for content that is not yet whole. */
    public static Path draftOf(Path path) {
        return path.resolveSibling(
                "." + path.getFileName() + "." + Long.toHexString(new SplittableRandom().nextLong()) + ".draft");
    }

    /** Writes a new file and waits until the disk has it. */
    public static void writeThrough(Path file, byte[] bytes) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            while (buffer.hasRemaining()) {
                channel.write(buffer);
            }
            channel.force(false);
        }
    }

    /** Deletes a file or a folder with all that is in it, following no link. */
    public static void deleteTree(Path root) throws IOException {
        if (Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
            for (Path child : list(root)) {
                deleteTree(child);
            }
        }
        Files.deleteIfExists(root);
    }

    /** Returns a folder's entries in order of name, or none if it is no folder. */
    public static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        }
    }

    public static AnalysisException cannotWrite(Path path, IOException cause) {
        return new AnalysisException(
                path + ": cannot be written: " + reason(cause) + ". What was there is unchanged.", cause);
    }

    private static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException existing) {
            return existing.getFile() + " is in the way";
        }
        if (failure instanceof FileSystemException system && system.getReason() != null) {
            return system.getReason();
        }
        return String.valueOf(failure.getMessage());
    }
}
