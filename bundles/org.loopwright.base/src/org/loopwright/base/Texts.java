package org.loopwright.base;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the bytes of a text file, however it was saved, into text. */
public final class Texts {
    private static final Pattern DECLARED = Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");
    private static final int HEAD = 200;

    private Texts() {}

    /**
     * Goes by the byte-order mark or the zero bytes of UTF-16 and UTF-32, then tries UTF-8, then takes the encoding
     * that an XML declaration gives, and else Windows-1252.
     */
    public static String decode(byte[] bytes) {
        String text =
                wideCharset(bytes).map(charset -> new String(bytes, charset)).orElseGet(() -> narrow(bytes));
        return text.replaceFirst("^\uFEFF+", "");
    }

    private static String head(byte[] bytes) {
        return new String(bytes, 0, Math.min(bytes.length, HEAD), StandardCharsets.ISO_8859_1);
    }

    /** Returns the form of UTF-16 or UTF-32 that the first bytes of a file show, if any. */
    public static Optional<Charset> wideCharset(byte[] bytes) {
        String head = head(bytes);
        if (head.matches("(?s)(\u00FF\u00FE|[^\0]\0)\0\0.*")) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (head.startsWith("\0\0")) {
            return Optional.of(Charset.forName("UTF-32BE"));
        }
        if (head.matches("(?s)(\u00FF\u00FE|.\0).*")) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        return head.matches("(?s)(\u00FE\u00FF|\0).*") ? Optional.of(StandardCharsets.UTF_16BE) : Optional.empty();
    }

    private static String narrow(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            Matcher declared = DECLARED.matcher(head(bytes));
            boolean usable = declared.lookingAt()
                    && Charset.isSupported(declared.group(1))
                    && !declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF");
            return new String(bytes, Charset.forName(usable ? declared.group(1) : "windows-1252"));
        }
    }
}
