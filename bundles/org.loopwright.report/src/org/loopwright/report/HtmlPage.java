package org.loopwright.report;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.loopwright.base.Markup;
import org.loopwright.base.Numbers;
import org.loopwright.base.Version;
import org.loopwright.experiment.result.Table;

/** Makes report.html: one page that needs no other file and runs no script. */
final class HtmlPage {
    /** Starts the last paragraph of the page in every version, so a later run knows that it may replace it. */
    static final String SIGNATURE = "<p class=\"quiet\">Made by Loopwright ";

    /** No experiment can have this name. */
    private static final String STUDY = "the.study";

    private static final int LONGEST_UNFOLDED = 40;
    private static final String STYLE = """
            body { font: 15px/1.5 Helvetica, Arial, sans-serif; color: #222; background: #fff; max-width: 1120px; margin: 2em auto; padding: 0 16px; }
            h1 { margin-bottom: 0; } h2 { margin: 1.8em 0 .2em; border-bottom: 1px solid #ddd; } h3 { font-size: 14px; margin: 0 0 .3em 12px; }
            a { color: #0072b2; } nav a, .files a { margin-right: 1.2em; white-space: nowrap; }
            p, li, dd { overflow-wrap: anywhere; } ul { margin: .5em 0; padding-left: 1.2em; }
            .quiet, figcaption, dl { color: #555; font-size: 13px; } h2 + .quiet { margin: 0; }
            .answer { font-size: 19px; line-height: 1.35; margin: .7em 0; }
            .lead, .plots, .gallery { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(440px, 100%), 1fr)); gap: 20px; margin: 1em 0; }
            .diagrams { display: flex; flex-wrap: wrap; gap: 20px; margin: 1em 0; }
            .gallery figure { border: 1px solid #e6e6e6; padding: 8px; }
            figure { margin: 0 0 .5em; min-width: 0; break-inside: avoid; } figure > svg { max-width: 100%; height: auto; }
            figcaption, figure dl { padding-left: 12px; }
            dl { display: grid; grid-template-columns: max-content 1fr; gap: .2em .9em; margin: .8em 0; } dt { font-weight: bold; } dd { margin: 0; }
            .warning, .met, .unmet { border-left: 4px solid #e69f00; background: #fdf6e6; padding: .4em .8em; margin: .4em 0; }
            .met { border-color: #009e73; background: #e9f7f2; } .unmet { border-color: #d55e00; background: #fcefe6; }
            details { margin: .3em 0; font-size: 13.5px; } summary { color: #0072b2; cursor: pointer; }
            .table { overflow-x: auto; } table { border-collapse: collapse; margin: 1em 0; font-size: 13.5px; }
            caption { text-align: left; font-weight: bold; white-space: nowrap; padding-bottom: .3em; }
            th, td { padding: .2em .8em; text-align: right; border-bottom: 1px solid #e6e6e6; } .text { text-align: left; }
            """;

    private HtmlPage() {}

    /** @param files the files of each experiment's folder, by the experiment's name */
    static String of(Report report, Map<String, Collection<String>> files) {
        var html = new Html()
                .raw("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
                .raw("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        html.text("title", "", report.title());
        html.raw("<style>\n" + STYLE + "</style>\n</head>\n<body>\n");
        html.text("h1", "", report.title());
        html.text("p", "", report.description());
        html.around("nav", "", () -> {
            report.results().forEach(result -> html.link("#" + result.name(), result.name()));
            html.link("#" + STUDY, "The study");
        });
        var parameters = new ParameterTables(report);
        for (Report.Section section : report.sections()) {
            new HtmlSection(html, section)
                    .write(
                            parameters.of(section.result()),
                            files.getOrDefault(section.result().name(), List.of()));
        }
        html.heading(STUDY, "The study");
        html.gallery("diagrams", report.outline().diagrams());
        report.outline().tables().forEach(table -> table(html, table));
        table(html, parameters.ofStudy());
        return html.raw(SIGNATURE)
                .raw(Markup.escape(Version.NUMBER + " from " + report.model().getFileName() + ", whose SHA-256 is "
                        + report.hash() + "."))
                .raw("</p>\n</body>\n</html>\n")
                .toString();
    }

    private static void table(Html html, Table table) {
        if (table.rows() > LONGEST_UNFOLDED) {
            html.folded(table.title() + " (" + Numbers.count(table.rows()) + ")", () -> html.table(table));
        } else if (table.rows() > 0) {
            html.table(table);
        }
    }
}
