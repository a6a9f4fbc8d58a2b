package org.loopwright.tables;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.loopwright.tables.Tables.assertSays;
import static org.loopwright.tables.Tables.read;
import static org.loopwright.tables.Tables.shown;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.loopwright.base.InputException;

/** Workbooks, written here part by part as ECMA-376 has them. */
class WorkbookTest {
    private static final String OFFICE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    private static final String HEADINGS =
            "<row r='2'><c r='A2' t='inlineStr'><is><t>time</t></is></c><c r='B2' t='s'><v>0</v></c></row>";

    /** Styles 1, 2 and 3 show a clock time, a date with its time, and a number followed by text. */
    private static byte[] workbook(String... sheets) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        var list = new StringBuilder();
        var links = new StringBuilder();
        for (int i = 1; i <= sheets.length; i++) {
            parts.put(
                    "xl/worksheets/sheet" + i + ".xml",
                    "<worksheet><sheetData>" + sheets[i - 1] + "</sheetData></worksheet>");
            list.append("<sheet name='day%d' sheetId='%<d' r:id='rId%<d'/>".formatted(i));
            links.append("<Relationship Id='rId%d' Target='worksheets/sheet%<d.xml'/>".formatted(i));
        }
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
                        + list + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put("xl/sharedStrings.xml", "<sst><si><t>X</t></si></sst>");
        parts.put("xl/styles.xml", """
                <styleSheet><numFmts><numFmt numFmtId='164' formatCode='yyyy-mm-dd hh:mm'/>
                <numFmt numFmtId='165' formatCode='0.0 "days";[Red]0'/></numFmts>
                <cellXfs><xf numFmtId='0'/><xf numFmtId='21'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>""");
        parts.put("[Content_Types].xml", """
                <Types><Override PartName='/xl/workbook.xml' ContentType='%ssheet.main+xml'/>
                <Override PartName='/xl/sharedStrings.xml' ContentType='%<ssharedStrings+xml'/>
                <Override PartName='/xl/styles.xml' ContentType='%<sstyles+xml'/></Types>""".formatted(OFFICE));
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (var part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static String row(int number, int style, double time, String reading) {
        return "<row r='%d'><c r='A%<d' s='%d'><v>%s</v></c>%s</row>"
                .formatted(number, style, time, reading.isEmpty() ? "" : "<c r='B" + number + "'" + reading + "</c>");
    }

    @Test
    void numbersFormulasAndGapsKeepTheirRows() throws IOException {
        Traces traces = read(
                workbook(
                        HEADINGS
                                + row(3, 3, 0, "><v>1.234</v>")
                                + row(4, 3, 4, "")
                                + row(7, 3, 8, "><f>B3*2</f><v>2.468</v>"),
                        ""),
                "");
        assertEquals("0=1.234 4=nan 8=2.468", shown(traces));
        assertArrayEquals(new int[] {3, 4, 7}, traces.traces().get(0).lines());
        assertEquals(List.of(), traces.warnings());
    }

    @Test
    void clockTimesAndDatesAreNotTakenForDays() throws IOException {
        String reading = "><v>1</v>";
        assertEquals(
                "0=1 4=1",
                shown(read(workbook(HEADINGS + row(3, 1, 0, reading) + row(4, 1, 4 / 1440.0, reading)), "")));
        assertEquals(
                "720=1 724=1",
                shown(read(
                        workbook(HEADINGS + row(3, 2, 45322.5, reading) + row(4, 2, 45322.5 + 4 / 1440.0, reading)),
                        "origin=2024-01-31")));
    }

    @Test
    void oneOfSeveralSheetsMustBeChosen() throws IOException {
        byte[] book = workbook(HEADINGS + row(3, 0, 0, "><v>1</v>"), HEADINGS + row(3, 0, 0, "><v>2</v>"));
        assertSays("day1, day2. Choose one with --sheet", assertThrows(InputException.class, () -> read(book, "")));
        assertEquals("0=2", shown(read(book, "sheet=day2")));
        assertEquals("0=2", shown(read(book, "sheet=2")));
        assertEquals("0=2", shown(read(workbook(HEADINGS, HEADINGS + row(3, 0, 0, "><v>2</v>")), "")));
        assertSays("no sheet 'x'", assertThrows(InputException.class, () -> read(book, "sheet=x")));
    }

    @Test
    void errorsAndUncalculatedFormulasAreNotMissingValues() throws IOException {
        for (String reading : List.of(" t='e'><v>#DIV/0!</v>", "><f>1+1</f>")) {
            byte[] book = workbook(HEADINGS + row(3, 0, 0, reading));
            assertSays("t.csv:3", assertThrows(InputException.class, () -> read(book, "")));
        }
    }

    @Test
    void aDamagedWorkbookIsRefused() throws IOException {
        byte[] half = Arrays.copyOf(workbook(HEADINGS), 300);
        assertSays("damaged", assertThrows(InputException.class, () -> read(half, "")));
    }
}
