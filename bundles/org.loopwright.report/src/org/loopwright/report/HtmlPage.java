package org.loopwright.report;

import static org.loopwright.base.Markup.escape;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loopwright.base.Numbers;
import org.loopwright.base.Version;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Result;
import org.loopwright.experiment.result.Table;
import org.loopwright.report.plot.SvgCanvas;

/** Makes report.html: one page that needs no other file and runs no script. */
final class HtmlPage {
    private static final int LONGEST_SHOWN = 16;
    private static final String STYLE = """
            body { font: 15px/1.5 Helvetica, Arial, sans-serif; color: #222; background: #fff; max-width: 1120px; margin: 2em auto; padding: 0 16px; }
            h1 { margin-bottom: 0; } h2 { margin-top: 2em; border-bottom: 1px solid #ddd; }
            a { color: #0072b2; } nav a { margin-right: 1.2em; }
            .quiet, figcaption { color: #555; font-size: 13px; overflow-wrap: anywhere; }
            .plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(440px, 100%), 1fr)); gap: 20px; margin: 1.5em 0; }
            figure { margin: 0 0 .5em; break-inside: avoid; } figure > svg { max-width: 100%; height: auto; } figcaption { padding-left: 12px; }
            .warning, .met, .unmet { border-left: 4px solid #e69f00; background: #fdf6e6; padding: .4em .8em; margin: .4em 0; }
            .met { border-color: #009e73; background: #e9f7f2; } .unmet { border-color: #d55e00; background: #fcefe6; }
            .table { overflow-x: auto; } table { border-collapse: collapse; margin: 1em 0; font-size: 13.5px; }
            caption { text-align: left; font-weight: bold; white-space: nowrap; padding-bottom: .3em; }
            th, td { padding: .2em .8em; text-align: right; border-bottom: 1px solid #e6e6e6; } .text { text-align: left; }
            """;

    private final StringBuilder out = new StringBuilder();

    private HtmlPage() {}

    static String of(Report report) {
        var page = new HtmlPage();
        page.out.append(
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        page.element("title", "", report.title());
        page.out.append("<style>\n").append(STYLE).append("</style>\n</head>\n<body>\n");
        page.element("h1", "", report.title());
        page.element("p", "", report.description());
        page.out.append("<nav>");
        report.results()
                .forEach(result -> page.out.append(
                        "<a href=\"#" + escape(result.name()) + "\">" + escape(result.name()) + "</a> "));
        page.out.append("</nav>\n");
        for (Report.Figure figure : report.figures()) {
            page.element("h3", "", figure.title());
            page.out.append("<figure>").append(figure.svg()).append("</figure>\n");
        }
        report.results().forEach(page::section);
        page.element(
                "p",
                "quiet",
                "Made by Loopwright " + Version.NUMBER + " from "
                        + report.model().getFileName() + ", whose SHA-256 is " + report.hash() + ".");
        return page.out.append("</body>\n</html>\n").toString();
    }

    private void section(Result result) {
        Findings findings = result.findings();
        out.append("<h2 id=\"" + escape(result.name()) + "\">" + escape(result.name()) + "</h2>\n");
        element("p", "", result.description());
        out.append("<ul>\n");
        findings.headlines().forEach(line -> element("li", "", line));
        out.append("</ul>\n");
        result.checks().forEach(check -> element("p", check.passed() ? "met" : "unmet", check.outcome()));
        findings.warnings().forEach(warning -> element("p", "warning", warning));
        out.append("<div class=\"plots\">\n");
        for (Plot plot : findings.plots()) {
            out.append("<figure>").append(SvgCanvas.paint(plot));
            element("figcaption", "", plot.caption());
            out.append("</figure>\n");
        }
        out.append("</div>\n");
        findings.tables().stream()
                .filter(table -> table.rows() <= LONGEST_SHOWN)
                .forEach(this::table);
        element(
                "p",
                "quiet",
                "Tables in the folder " + result.name() + ": "
                        + findings.tables().stream()
                                .map(table -> ResultFolder.fileName(table.name(), "csv"))
                                .collect(Collectors.joining(", "))
                        + ".");
        element(
                "p",
                "quiet",
                "Seed " + result.seed() + ". "
                        + result.parameters().entrySet().stream()
                                .map(entry -> entry.getKey() + "\u00a0=\u00a0"
                                        + Numbers.brief(
                                                findings.fitted().getOrDefault(entry.getKey(), entry.getValue())))
                                .collect(Collectors.joining(", ")));
    }

    private void table(Table table) {
        int[] columns = IntStream.range(0, table.columns().size())
                .filter(column -> IntStream.range(0, table.rows())
                        .anyMatch(row -> !table.cell(row, column, 1).isEmpty()))
                .toArray();
        out.append("<div class=\"table\"><table>\n");
        element("caption", "", table.title());
        for (int row = -1; row < table.rows(); row++) {
            out.append("<tr>");
            for (int column : columns) {
                String tag = row < 0 ? "th" : "td";
                out.append("<" + tag + (table.isText(column) ? " class=\"text\">" : ">")
                        + escape(row < 0 ? table.columns().get(column) : table.cell(row, column, 4)) + "</" + tag
                        + ">");
            }
            out.append("</tr>\n");
        }
        out.append("</table></div>\n");
    }

    private void element(String tag, String style, String text) {
        if (!text.isEmpty()) {
            out.append("<" + tag + (style.isEmpty() ? ">" : " class=\"" + style + "\">") + escape(text) + "</" + tag
                    + ">\n");
        }
    }
}
