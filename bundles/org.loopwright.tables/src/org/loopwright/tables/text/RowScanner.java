package org.loopwright.tables.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;

/**
 * Splits a stream of UTF-8 or Windows-1252 into rows and fields, by the quoting rules of RFC 4180. A field stays a range
 * of bytes until its text is asked for: making a string of each, as CSV libraries do, takes longer than the filter does.
 */
public final class RowScanner {
    private static final int FIRST_BUFFER = 1 << 16;
    private static final int ESCAPE = 0x1B;
    private static final int LONGEST_ROW = 16 << 20;
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};
    private static final Pattern SPACES = Pattern.compile("[\\h\\v\\u200B\\uFEFF]+");
    private static final Pattern CONTROLS = Pattern.compile("\\e\\[[\\d;]*m|[\\x00-\\x08\\x0E-\\x1F]");

    private final InputStream in;
    private final String file;
    private final char separator;
    private final boolean[] ending = new boolean[256];
    private final boolean[] blank = new boolean[256];

    /** The byte after the last is always a line end, so that no loop needs to test for the limit. */
    private byte[] bytes = new byte[FIRST_BUFFER];

    private int limit;
    private int position;
    private boolean exhausted;
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private int size;
    private int line;
    private int nextLine = 1;
    private int breaksInQuotes;
    private boolean legacy;

    /** @param separator a space stands for any run of spaces and tabs */
    RowScanner(InputStream in, char separator, String file) {
        this.in = in;
        this.separator = separator;
        this.file = file;
        Arrays.fill(blank, 0, ' ' + 1, true);
        blank['\n'] = false;
        blank['\r'] = false;
        blank[ESCAPE] = false;
        blank[separator] = separator == ' ';
        ending['\n'] = true;
        ending['\r'] = true;
        ending[separator] = true;
        ending['\t'] |= separator == ' ';
        bytes[0] = '\n';
    }

    /** Moves to the next row that is not empty, and tells whether there is one. */
    public boolean next() {
        while (position < limit || !exhausted) {
            int end = split();
            if (end >= limit - 1 && !exhausted) {
                refill();
                continue;
            }
            line = nextLine;
            nextLine += 1 + breaksInQuotes;
            position = end + (bytes[end] == '\r' && bytes[end + 1] == '\n' ? 2 : 1);
            if (width() > 0) {
                return true;
            }
        }
        return false;
    }

    /** Finds the fields of the row at the position, and returns where it ends. */
    private int split() {
        byte[] text = bytes;
        int at = text[position] < 0 ? afterByteOrderMark() : position;
        size = 0;
        breaksInQuotes = 0;
        while (true) {
            while (blank[text[at] & 0xFF]) {
                at++;
            }
            at = text[at] == '"' ? quotedField(at) : field(at, at);
            if (text[at] == '\n' || text[at] == '\r') {
                return at;
            }
            at++;
        }
    }

    private int afterByteOrderMark() {
        int end = Math.min(limit, position + BYTE_ORDER_MARK.length);
        return Arrays.equals(bytes, position, end, BYTE_ORDER_MARK, 0, BYTE_ORDER_MARK.length) ? end : position;
    }

    /** Adds the field from the start to the first separator at or after a place, and returns where that is. */
    private int field(int start, int from) {
        byte[] text = bytes;
        int at = from;
        while (!ending[text[at] & 0xFF]) {
            at++;
        }
        int end = at;
        while (end > start && blank[text[end - 1] & 0xFF]) {
            end--;
        }
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
        }
        starts[size] = start;
        ends[size++] = end;
        return at;
    }

    private int quotedField(int opening) {
        int breaksBefore = breaksInQuotes;
        int closing = closingQuote(opening);
        if (closing >= limit && !exhausted) {
            return limit;
        }
        int after = field(opening, Math.min(closing + 1, limit));
        boolean whole = closing < limit && ends[size - 1] == closing + 1;
        if (whole) {
            starts[size - 1]++;
            ends[size - 1]--;
        } else if (closing >= limit || breaksInQuotes > breaksBefore) {
            // Read on, and the rows within would vanish into one field.
            throw new InputException(file + ":" + nextLine + ": a quotation mark is not closed. Close or remove it.");
        }
        return after;
    }

    private int closingQuote(int opening) {
        int at = opening + 1;
        while (at < limit && (bytes[at] != '"' || bytes[at + 1] == '"')) {
            if (bytes[at] == '\n' || bytes[at] == '\r' && bytes[at + 1] != '\n') {
                breaksInQuotes++;
            }
            at += bytes[at] == '"' ? 2 : 1;
        }
        return at;
    }

    private void refill() {
        int kept = limit - position;
        if (kept > LONGEST_ROW) {
            throw new InputException(file + ":" + nextLine + ": the row is longer than " + (LONGEST_ROW >> 20)
                    + " MB. Check that this is a table, and that its quotation marks are closed.");
        }
        byte[] room = kept > bytes.length / 2 ? new byte[2 * bytes.length] : bytes;
        System.arraycopy(bytes, position, room, 0, kept);
        bytes = room;
        position = 0;
        try {
            limit = kept + in.readNBytes(bytes, kept, bytes.length - 1 - kept);
        } catch (IOException e) {
            throw TableFile.unreadable(file, e);
        }
        exhausted = limit < bytes.length - 1;
        bytes[limit] = '\n';
    }

    public int line() {
        return line;
    }

    /** Returns the number of fields. Spaces at the end of a row make none. */
    public int size() {
        return separator == ' ' && starts[size - 1] == ends[size - 1] && bytes[ends[size - 1]] != '"' ? size - 1 : size;
    }

    /** Returns the number of fields up to the last that is not empty. */
    public int width() {
        int width = size;
        while (width > 0 && starts[width - 1] == ends[width - 1]) {
            width--;
        }
        return width;
    }

    public boolean isEmpty(int column) {
        return column >= size || starts[column] == ends[column];
    }

    public boolean startsWith(char first) {
        return bytes[starts[0]] == first;
    }

    /** Tells whether a field is exactly these bytes. */
    public boolean is(int column, byte[] wanted) {
        if (column >= size || ends[column] - starts[column] != wanted.length) {
            return column >= size && wanted.length == 0;
        }
        int start = starts[column];
        for (int i = 0; i < wanted.length; i++) {
            if (bytes[start + i] != wanted[i]) {
                return false;
            }
        }
        return true;
    }

    public byte[] bytes(int column) {
        return isEmpty(column) ? new byte[0] : Arrays.copyOfRange(bytes, starts[column], ends[column]);
    }

    /** Returns a field's number if it is written in the commonest way, and else NaN. */
    public double plainNumber(int column, NumberReader numbers) {
        return isEmpty(column) ? Double.NaN : numbers.readPlain(bytes, starts[column], ends[column]);
    }

    /** Returns a field with its spaces and accents in one form, so that names that look the same are the same. */
    public String text(int column) {
        byte[] field = bytes(column);
        for (byte b : field) {
            if (b <= '"') {
                String text = Normalizer.normalize(decode(field), Normalizer.Form.NFC);
                return SPACES.matcher(CONTROLS.matcher(text).replaceAll(""))
                        .replaceAll(" ")
                        .replace("\"\"", "\"")
                        .strip();
            }
        }
        return new String(field, StandardCharsets.ISO_8859_1);
    }

    /** Decodes UTF-8, and whatever is not as Windows-1252, since an edit on another system leaves both in one file. */
    private String decode(byte[] field) {
        ByteBuffer rest = ByteBuffer.wrap(field);
        CharBuffer text = CharBuffer.allocate(field.length);
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        while (utf8.decode(rest, text, true).isError()) {
            text.put(new String(new byte[] {rest.get()}, Charset.forName("windows-1252")));
            legacy = true;
        }
        return text.flip().toString();
    }

    /** Tells whether any text so far was not UTF-8. */
    public boolean metLegacyText() {
        return legacy;
    }

    public Row row() {
        return new Row(line, IntStream.range(0, size()).mapToObj(this::text).toList());
    }
}
