package org.loopwright.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.tables.text.Heading;
import org.loopwright.tables.text.Remarks;
import org.loopwright.tables.text.Row;

/** Says what was taken for what in a table: in sentences, and as the choices that would settle it outright. */
record Account(Header header, Plan plan, Query query) {
    void tell(Layout layout, Remarks remarks) {
        List<Row> titles = header.titles().stream()
                .filter(row -> !header.labelRow(layout).equals(Optional.of(row)) || plan.shape() != Shape.COLUMNS)
                .toList();
        if (!titles.isEmpty()) {
            String sentence = "Left out as titles: " + Remarks.counted(titles.size(), "row") + " above line "
                    + (header.rows().isEmpty() ? header.sample() : header.rows())
                            .get(0)
                            .line() + ".";
            if (titles.stream().filter(row -> row.values() > 1).count() > 1) {
                remarks.warn(sentence + " They hold numbers, so check that they are not a table of their own.");
            } else {
                remarks.note(sentence);
            }
        }
        if (header.rows().size() > 1) {
            remarks.note(
                    "Lines " + header.rows().get(0).line() + " to " + header.lastLine() + " were read as headings.");
        }
        if (!isPlain()) {
            remarks.note(parts());
        }
        if (plan.names().stream().anyMatch(column -> heading(column).resembles("object number"))
                && !layout.has("cell")) {
            remarks.warn(
                    "CellProfiler numbers the objects afresh in each image. Unless a number stays with its cell, track"
                            + " the objects and give --cell their TrackObjects_Label.");
        }
    }

    private Heading heading(int column) {
        return header.headings().get(column);
    }

    /** Tells whether each column has the very name of its part. */
    private boolean isPlain() {
        return plan.shape() == Shape.LONG
                && plan.time() >= 0
                && plan.unused().isEmpty()
                && plan.places().isEmpty()
                && (heading(plan.time()).resembles("time")
                        || heading(plan.time()).resembles("t"))
                && plan.names().stream().allMatch(column -> heading(column).resembles("cell"))
                && (plan.label() < 0 || heading(plan.label()).resembles("condition"))
                && IntStream.range(0, query.species().size())
                        .allMatch(i -> heading(plan.readings()[i][0])
                                .resembles(query.species().get(i)));
    }

    private String parts() {
        List<String> parts = new ArrayList<>(List.of(time()));
        if (!keys().isEmpty()) {
            parts.add(keys().stream().map(header::called).collect(Collectors.joining(" with ")) + " as the cell");
        }
        if (plan.label() >= 0) {
            parts.add(header.called(plan.label()) + " as the condition");
        }
        for (int i = 0; i < query.species().size(); i++) {
            int[] columns = plan.readings()[i];
            parts.add(called(columns) + " as " + query.species().get(i));
        }
        String shape = switch (plan.shape()) {
            case ROWS -> "Each row is a cell. ";
            case COLUMNS -> "Each column is a cell. ";
            case DWELLS -> "Each row is a dwell. ";
            default -> "";
        };
        return shape + "Took " + String.join(", ", parts.subList(0, parts.size() - 1)) + " and "
                + parts.get(parts.size() - 1) + "."
                + (plan.unused().isEmpty()
                        ? ""
                        : " Not used: "
                                + Remarks.listed(plan.unused().stream()
                                        .map(header::called)
                                        .toList()) + ".");
    }

    private String called(int[] columns) {
        int last = columns[columns.length - 1];
        if (columns.length == 1) {
            return header.called(last);
        }
        return last - columns[0] == columns.length - 1 && header.called(last).startsWith("column")
                ? "columns " + (columns[0] + 1) + " to " + (last + 1)
                : "the " + Remarks.counted(columns.length, "column") + " from " + header.called(columns[0]) + " to "
                        + header.called(last);
    }

    private String time() {
        String what = plan.shape() == Shape.DWELLS ? "duration" : plan.axis().countsFrames() ? "frame" : "time";
        if (plan.time() >= 0) {
            return header.called(plan.time()) + " as the " + what;
        }
        return plan.shape() == Shape.ROWS
                ? plan.marks().get(0) + " to " + plan.marks().get(plan.marks().size() - 1) + " as the " + what + "s"
                : "each row as a frame";
    }

    private List<Integer> keys() {
        return Stream.concat(plan.places().stream(), plan.names().stream()).toList();
    }

    /** Returns the user's choices, with one for each column that was told from its heading. */
    Layout choices(Layout given, String sheet) {
        Map<String, String> choices = new TreeMap<>();
        choices.put("shape", plan.shape().word());
        choices.put("sheet", sheet);
        choices.put("time", plan.time() < 0 ? "" : header.reference(plan.time()));
        choices.put("cell", keys().stream().map(header::reference).collect(Collectors.joining(",")));
        choices.put("label", plan.label() < 0 ? "" : header.reference(plan.label()));
        int[] first = plan.readings()[0];
        if (plan.marks().isEmpty()) {
            choices.put(
                    "columns",
                    IntStream.range(0, query.species().size())
                            .mapToObj(i -> query.species().get(i) + "=" + header.reference(plan.readings()[i][0]))
                            .collect(Collectors.joining(",")));
        } else if (plan.readings().length == 1 && first[first.length - 1] - first[0] == first.length - 1) {
            choices.put("frames", (first[0] + 1) + "-" + (first[first.length - 1] + 1));
        }
        choices.values().removeIf(String::isEmpty);
        given.choices().forEach((choice, text) -> {
            if (!text.isBlank() && !(choice.equals("shape") && given.shape() == Shape.AUTO)) {
                choices.put(choice, text);
            }
        });
        return new Layout(choices);
    }
}
