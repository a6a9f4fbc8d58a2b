package org.loopwright.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.loopwright.experiment.result.Result;

/** What a reader of report.html meets, and in which order. */
class HtmlPageTest {
    private static String page(Result... results) {
        return HtmlPage.of(Samples.report(results), Map.of());
    }

    private static void assertInOrder(String page, String... parts) {
        int from = 0;
        for (String part : parts) {
            from = page.indexOf(part, from);
            assertTrue(from >= 0, part + " is missing or too early");
        }
    }

    @Test
    void answerAndItsPlotComeFirstAndTheStudyLast() {
        assertInOrder(
                page(Samples.result("a", 1)),
                "<p class=\"answer\">L ends at 4.",
                "Plot first",
                "A lesser finding.",
                "<svg>winner</svg>",
                "Plot second",
                "Each run",
                "<svg>gene</svg>",
                "<caption>Parameters",
                ">1/min<",
                "Decay &lt;fast&gt;");
    }

    @Test
    void eachSymbolIsDefinedOnceWhereItFirstAppears() {
        String page = page(Samples.result("a", 1));
        assertInOrder(page, "<dt>L</dt>", "favours \u201clasting\u201d", "Plot second", "<dt>L_hat</dt>", "Plot third");
        assertEquals(2, page.split("<dt>").length - 1);
    }

    @Test
    void symbolsAreWholeWords() {
        var glossary = Glossary.ofDetection(List.of("a", "b"));
        assertEquals(List.of(), glossary.usedIn(Stream.of("Lac size in mol/L", "inhibits")));
        assertEquals(
                List.of("L_hat", "tpr"),
                glossary.usedIn(Stream.of("tpr.L_hat")).stream()
                        .map(Glossary.Term::symbol)
                        .toList());
        assertEquals(List.of(), Glossary.GENERAL.usedIn(Stream.of("The ligand L")));
    }

    @Test
    void notesAndSolversAreFoldedAway() {
        String page = page(Samples.result("a", 1));
        String open = page.replaceAll("(?s)<details>.*?</details>", "");
        assertTrue(page.contains("The plain solver ran.") && page.contains(">1e-9<"));
        assertTrue(open.contains(">4.25<"));
        assertFalse(open.contains("plain"));
    }

    @Test
    void anExperimentListsOnlyTheValuesThatItChanged() {
        Result fit = Samples.result("fit", 1);
        fit.findings().fitted().put("k", 3.5);
        var tables = new ParameterTables(Samples.report(Samples.result("set", 2), Samples.result("plain", 1), fit));
        assertEquals("1", tables.ofStudy().cell(0, 1, 4));
        assertEquals(0, tables.of(Samples.result("plain", 1)).rows());
        assertEquals("2", tables.of(Samples.result("set", 2)).cell(0, 1, 4));
        assertEquals("3.5", tables.of(fit).cell(0, 1, 4));
    }
}
