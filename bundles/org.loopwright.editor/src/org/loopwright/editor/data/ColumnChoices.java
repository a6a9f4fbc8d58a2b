package org.loopwright.editor.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.loopwright.diagram.edit.Attributes;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.editor.form.Field;
import org.loopwright.editor.page.Widgets;
import org.loopwright.experiment.recorded.TablePreview;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.TableLayout;
import org.loopwright.model.TableShape;
import org.loopwright.model.meaning.Names;

/** The fields that say which part of a table is which. They show what the reader took, until the user says otherwise. */
final class ColumnChoices {
    private static final int LABEL_WIDTH = 104;
    private static final String COLUMNS = Literals.TABLE_LAYOUT__COLUMNS.getName();
    private static final Map<EAttribute, String> HEADINGS = Map.of(
            Literals.TABLE_LAYOUT__LABEL,
            "Condition",
            Literals.TABLE_LAYOUT__UNIT,
            "Time unit",
            Literals.TABLE_LAYOUT__ORIGIN,
            "Stimulus at",
            Literals.TABLE_LAYOUT__INTERVAL,
            "Frame interval");
    private static final List<EAttribute> BY_COLUMN =
            List.of(Literals.TABLE_LAYOUT__TIME, Literals.TABLE_LAYOUT__CELL, Literals.TABLE_LAYOUT__LABEL);

    private final Composite columns;
    private final Runnable changed;
    private final Map<String, String> given = new TreeMap<>();
    private final Map<EAttribute, Combo> fields = new LinkedHashMap<>();
    private final Map<String, Combo> readings = new LinkedHashMap<>();

    /** Adds its rows to two grids of two columns: the columns themselves to one, and the rarer choices to the other. */
    ColumnChoices(Composite columns, Composite others, Runnable changed) {
        this.columns = columns;
        this.changed = changed;
        for (EAttribute attribute : Literals.TABLE_LAYOUT.getEAttributes()) {
            if (attribute != Literals.TABLE_LAYOUT__COLUMNS) {
                fields.put(
                        attribute,
                        field(
                                BY_COLUMN.contains(attribute) ? columns : others,
                                heading(attribute),
                                Field.help(attribute),
                                text -> choose(attribute.getName(), text)));
            }
        }
    }

    private static String heading(EAttribute attribute) {
        return HEADINGS.getOrDefault(attribute, Labels.heading(attribute));
    }

    /** Puts the names of the fields in place of the command line's options, in a message of the table reader. */
    static String inTheseWords(String message) {
        String worded = message.replaceAll("--column (\\S+)=COLUMN", "the field '$1'")
                .replaceAll("--column\\b", "the species' field");
        for (EAttribute attribute : Literals.TABLE_LAYOUT.getEAttributes()) {
            worded = worded.replace(
                    "--" + Names.words(attribute.getName()).replace(' ', '-'), "'" + heading(attribute) + "'");
        }
        return worded;
    }

    /** Adds a label of the one width that keeps the fields of several grids in line. */
    static Label label(Composite grid, String text) {
        var label = new Label(grid, SWT.NONE);
        label.setText(Widgets.plain(text));
        GridDataFactory.swtDefaults().hint(LABEL_WIDTH, SWT.DEFAULT).applyTo(label);
        return label;
    }

    private static Combo field(Composite grid, String heading, String help, Consumer<String> enter) {
        Label label = label(grid, heading);
        label.setToolTipText(help);
        Combo combo = Widgets.wide(new Combo(grid, SWT.DROP_DOWN), 1);
        combo.setToolTipText(help);
        combo.addListener(SWT.MouseWheel, event -> event.doit = false);
        combo.addListener(SWT.Dispose, event -> label.dispose());
        for (int type : new int[] {SWT.Selection, SWT.DefaultSelection, SWT.FocusOut}) {
            combo.addListener(type, event -> {
                if (!combo.getText().equals(Objects.toString(combo.getData(), ""))) {
                    combo.setData(combo.getText());
                    enter.accept(combo.getText().strip());
                }
            });
        }
        return combo;
    }

    private void choose(String choice, String text) {
        given.put(choice, text);
        given.values().removeIf(String::isEmpty);
        changed.run();
    }

    private void chooseColumn(String species, String column) {
        Map<String, String> chosen = pairs(given);
        chosen.put(species, column);
        choose(COLUMNS, joined(chosen));
    }

    private String joined(Map<String, String> chosen) {
        return chosen.entrySet().stream()
                .filter(pair -> !pair.getValue().isEmpty() && readings.containsKey(pair.getKey()))
                .map(pair -> pair.getKey() + "=" + pair.getValue())
                .collect(Collectors.joining(","));
    }

    private static Map<String, String> pairs(Map<String, String> layout) {
        Map<String, String> pairs = new LinkedHashMap<>();
        Stream.of(layout.getOrDefault(COLUMNS, "").split(",(?=[^,=]*=)"))
                .map(pair -> pair.split("=", 2))
                .filter(sides -> sides.length == 2)
                .forEach(sides -> pairs.put(sides[0].strip(), sides[1].strip()));
        return pairs;
    }

    /** Forgets the user's choices, and starts from these. */
    void reset(Map<String, String> layout) {
        given.clear();
        given.putAll(layout);
    }

    /** Gives each observed species a field, and returns what the user has chosen. */
    Map<String, String> givenFor(List<String> species) {
        if (!species.equals(List.copyOf(readings.keySet()))) {
            readings.values().forEach(Combo::dispose);
            readings.clear();
            species.forEach(name -> readings.put(
                    name,
                    field(
                            columns,
                            name,
                            "The column with the readings of " + name + ".",
                            text -> chooseColumn(name, text))));
        }
        given.computeIfPresent(COLUMNS, (key, text) -> joined(pairs(given)));
        return Map.copyOf(given);
    }

    void show(TablePreview table) {
        // A column whose heading is missing, repeated or a number is given by its own number.
        List<String> headings = IntStream.range(0, table.headings().size())
                .mapToObj(i -> {
                    String heading = table.headings().get(i);
                    return heading.matches("\\d*|.*[,=].*") || Collections.frequency(table.headings(), heading) > 1
                            ? Integer.toString(i + 1)
                            : heading;
                })
                .toList();
        fields.forEach((attribute, combo) ->
                show(combo, options(attribute, headings), table.layout().getOrDefault(attribute.getName(), "")));
        readings.forEach(
                (species, combo) -> show(combo, headings, pairs(table.layout()).getOrDefault(species, "")));
    }

    private static List<String> options(EAttribute attribute, List<String> headings) {
        return switch (attribute.getName()) {
            case "time" -> headings;
            case "cell", "label" ->
                Stream.concat(headings.stream(), Stream.of("none")).toList();
            case "shape" ->
                TableShape.VALUES.stream().map(TableShape::getLiteral).toList();
            case "unit" -> List.of("ms", "s", "min", "h", "d");
            case "origin" -> List.of("first");
            default -> List.of();
        };
    }

    private static void show(Combo combo, List<String> options, String text) {
        boolean isBeingTyped = combo.isFocusControl() && !combo.getText().equals(Objects.toString(combo.getData(), ""));
        if (!isBeingTyped) {
            combo.setData(text);
            if (!options.equals(List.of(combo.getItems()))) {
                combo.setItems(options.toArray(String[]::new));
            }
            if (!combo.getText().equals(text)) {
                combo.setText(text);
            }
        }
    }

    /** Returns what an experiment should keep: the user's choices, and the columns that were shown as taken. */
    TableLayout confirmed(TablePreview table) {
        TableLayout layout = LoopwrightFactory.eINSTANCE.createTableLayout();
        for (EAttribute attribute : Literals.TABLE_LAYOUT.getEAttributes()) {
            boolean isColumn = BY_COLUMN.contains(attribute) || attribute == Literals.TABLE_LAYOUT__COLUMNS;
            String text = (isColumn ? table.layout() : given).getOrDefault(attribute.getName(), "");
            Attributes.set(layout, attribute, Attributes.isChoice(attribute) ? text.toLowerCase(Locale.ROOT) : text);
        }
        return layout;
    }
}
