package org.loopwright.tables.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.loopwright.base.Texts;

/** A table as 8-bit text, whether it came so, in UTF-16 or UTF-32, compressed, or as a sheet of a workbook. */
public final class TableText {
    private static final int HEAD = 200;
    private static final int BUFFER = 1 << 16;

    private final TableFile file;
    private final String sheet;

    TableText(TableFile file, String sheet) {
        this.file = file;
        this.sheet = sheet;
    }

    /**
     * @param sheet the chosen sheet of a workbook, or empty
     * @param label the condition that the table is read for, whose name a sheet may have
     */
    public static TableText of(TableFile file, String sheet, String label, Remarks remarks) {
        String head = head(file);
        if (head.startsWith("PK\3\4")) {
            return Workbook.sheet(file, sheet, label, remarks);
        }
        if (head.startsWith("\u00D0\u00CF")) {
            throw remarks.fault("this is an old or a password-protected workbook. Save it as .xlsx or as CSV.");
        }
        if (head.matches("(?s)(BZh\\d1AY|\u00FD7zXZ|\\(\u00B5/\u00FD|\u0089HDF|MATLAB \\d|PAR1\25|\u0093NUMPY).*")) {
            throw remarks.fault("this is not text, gzip or a workbook. Unpack it, or save it as CSV.");
        }
        if (!sheet.isEmpty()) {
            remarks.note("This is not a workbook, so the choice of a sheet does not apply.");
        }
        return new TableText(file, "");
    }

    private static String head(TableFile file) {
        try (InputStream in = file.open()) {
            return new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw TableFile.unreadable(file.name(), e);
        }
    }

    /** Returns the name of the sheet, or an empty text if the table is no workbook. */
    public String sheet() {
        return sheet;
    }

    /** Returns the separators to try, in order. */
    public String separators() {
        return sheet.isEmpty() ? "\t;,| " : "\t";
    }

    /** Returns the rows from the first. */
    public RowScanner rows(char separator) {
        try {
            return new RowScanner(narrow(unpacked()), separator, file.name());
        } catch (IOException e) {
            throw TableFile.unreadable(file.name(), e);
        }
    }

    private InputStream unpacked() throws IOException {
        return head(file).startsWith("\u001F\u008B") ? new GZIPInputStream(file.open(), BUFFER) : file.open();
    }

    private static InputStream narrow(InputStream bytes) throws IOException {
        var in = new BufferedInputStream(bytes);
        in.mark(HEAD);
        Optional<Charset> wide = Texts.wideCharset(in.readNBytes(HEAD));
        in.reset();
        return wide.isEmpty()
                ? in
                : ReaderInputStream.builder()
                        .setReader(new InputStreamReader(in, wide.get()))
                        .setCharset(StandardCharsets.UTF_8)
                        .get();
    }
}
