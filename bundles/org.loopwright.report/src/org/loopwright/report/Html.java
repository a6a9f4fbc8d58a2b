package org.loopwright.report;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.loopwright.base.Markup;
import org.loopwright.experiment.result.Table;

/** Builds HTML in which every text is escaped. */
final class Html {
    private static final int DIGITS = 4;

    private final StringBuilder out = new StringBuilder();

    /** Adds markup that is already safe. */
    Html raw(String markup) {
        out.append(markup);
        return this;
    }

    /** Adds an element with a class, unless its text is empty. */
    void text(String tag, String style, String text) {
        if (!text.isEmpty()) {
            open(tag, style).raw(Markup.escape(text)).raw("</" + tag + ">\n");
        }
    }

    void around(String tag, String style, Runnable content) {
        open(tag, style);
        content.run();
        raw("</" + tag + ">\n");
    }

    private Html open(String tag, String style) {
        return raw("<" + tag + (style.isEmpty() ? ">" : " class=\"" + style + "\">"));
    }

    void heading(String id, String text) {
        raw("<h2 id=\"" + Markup.escape(id) + "\">" + Markup.escape(text) + "</h2>\n");
    }

    void link(String address, String text) {
        raw("<a href=\"" + Markup.escape(address) + "\">" + Markup.escape(text) + "</a> ");
    }

    void list(Collection<String> items) {
        if (!items.isEmpty()) {
            around("ul", "", () -> items.forEach(item -> text("li", "", item)));
        }
    }

    void folded(String title, Runnable content) {
        around("details", "", () -> {
            text("summary", "", title);
            content.run();
        });
    }

    void gallery(String style, List<Report.Figure> figures) {
        if (!figures.isEmpty()) {
            around(
                    "div",
                    style,
                    () -> figures.forEach(figure -> around("figure", "", () -> {
                        text("h3", "", figure.title());
                        raw(figure.svg());
                        text("figcaption", "", figure.caption());
                    })));
        }
    }

    /** Adds those of the table's columns that are wanted and not empty. */
    void table(Table table, Predicate<String> wanted) {
        int[] columns = IntStream.range(0, table.columns().size())
                .filter(column -> wanted.test(table.columns().get(column))
                        && IntStream.range(0, table.rows())
                                .anyMatch(row -> !table.cell(row, column, 1).isEmpty()))
                .toArray();
        raw("<div class=\"table\"><table>\n");
        text("caption", "", table.title());
        for (int row = -1; row < table.rows(); row++) {
            raw("<tr>");
            for (int column : columns) {
                String tag = row < 0 ? "th" : "td";
                open(tag, table.isText(column) ? "text" : "")
                        .raw(Markup.escape(row < 0 ? table.columns().get(column) : table.cell(row, column, DIGITS)))
                        .raw("</" + tag + ">");
            }
            raw("</tr>\n");
        }
        raw("</table></div>\n");
    }

    void table(Table table) {
        table(table, column -> true);
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
