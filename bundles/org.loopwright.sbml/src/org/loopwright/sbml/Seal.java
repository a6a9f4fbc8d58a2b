package org.loopwright.sbml;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loopwright.base.Limits;
import org.loopwright.experiment.Source;

/**
 * A checksum in a comment at the end of a converted file. It tells a file that is still as Loopwright wrote it, which may
 * be replaced, from one that somebody has edited or that came from elsewhere.
 */
public final class Seal {
    private static final String WORDS = "Written by loopwright convert, checksum ";
    private static final int DIGITS = 16;
    private static final String BLANK = "0".repeat(DIGITS);
    /** What a file holds in place of its seal until {@link #close} is called. */
    static final String OPEN = WORDS + BLANK;

    private static final Pattern SEAL = Pattern.compile(WORDS + "(\\p{XDigit}{" + DIGITS + "})( -->)?\\n?\\z");

    private Seal() {}

    public static byte[] xml(String text) {
        return text(text, "<!-- ", " -->");
    }

    public static byte[] antimony(String text) {
        return text(text, "// ", "");
    }

    private static byte[] text(String text, String opening, String closing) {
        String unsealed = text.replaceAll("(?m)^" + opening + WORDS + "\\p{XDigit}+" + closing + "\\R?", "");
        return close(
                (unsealed.stripTrailing() + "\n" + opening + OPEN + closing + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** Fills in the checksum of the content, whose seal must be at its end. It is taken with the seal blank. */
    static byte[] close(byte[] content) {
        byte[] sealed = content.clone();
        Matcher seal = SEAL.matcher(new String(content, StandardCharsets.ISO_8859_1));
        if (!seal.find()) {
            return new byte[0];
        }
        System.arraycopy(BLANK.getBytes(StandardCharsets.US_ASCII), 0, sealed, seal.start(1), DIGITS);
        System.arraycopy(Source.sha256(sealed).getBytes(StandardCharsets.US_ASCII), 0, sealed, seal.start(1), DIGITS);
        return sealed;
    }

    public static boolean isUnbroken(Path file) {
        try {
            if (!Files.isRegularFile(file) || Files.size(file) == 0 || Files.size(file) > 16L * Limits.FILE_BYTES) {
                return false;
            }
            byte[] content = Files.readAllBytes(file);
            return Arrays.equals(content, close(content));
        } catch (IOException unreadable) {
            return false;
        }
    }
}
