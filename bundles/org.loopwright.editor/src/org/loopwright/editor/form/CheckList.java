package org.loopwright.editor.form;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.loopwright.diagram.edit.Attributes;
import org.loopwright.diagram.edit.MeasureNames;
import org.loopwright.experiment.Measure;

/** A list with a tick for each element that a reference holds, or for each measure that a scan plots. */
final class CheckList {
    private static final int MOST_ROWS = 6;

    private CheckList() {}

    /** A new tick goes to the end, since the order of hypotheses says which is H0. */
    static Table create(Composite parent, EObject element, EStructuralFeature feature, Consumer<String> enter) {
        var table = new Table(parent, SWT.CHECK | SWT.BORDER);
        table.addListener(SWT.Selection, event -> {
            if (event.detail == SWT.CHECK && event.item instanceof TableItem item) {
                List<String> names = new ArrayList<>(chosen(element, feature));
                names.remove(item.getData());
                if (item.getChecked()) {
                    names.add((String) item.getData());
                }
                enter.accept(String.join(" ", names));
            }
        });
        return table;
    }

    static void show(Table table, EObject element, EStructuralFeature feature) {
        Map<String, String> meanings = feature.isMany() ? Map.of() : measures(element, feature);
        List<String> choices = feature.isMany() ? Attributes.choices(element, feature) : List.copyOf(meanings.keySet());
        List<String> chosen = chosen(element, feature);
        table.setItemCount(choices.size());
        for (int i = 0; i < choices.size(); i++) {
            String name = choices.get(i);
            TableItem item = table.getItem(i);
            item.setData(name);
            item.setText(meanings.getOrDefault(name, "").isEmpty() ? name : name + "  –  " + meanings.get(name));
            item.setChecked(chosen.contains(name));
        }
        ((GridData) table.getLayoutData()).heightHint =
                Math.min(Math.max(choices.size(), 1), MOST_ROWS) * table.getItemHeight();
    }

    /** Returns what each measure on offer means, and then the other names that the element has been given. */
    static Map<String, String> measures(EObject element, EStructuralFeature feature) {
        Map<String, String> meanings = new LinkedHashMap<>();
        MeasureNames.offered(element).stream()
                .filter(measure -> !measure.name().endsWith(Measure.ANY))
                .forEach(measure -> meanings.put(measure.name(), measure.meaning()));
        chosen(element, feature).forEach(name -> meanings.putIfAbsent(name, ""));
        return meanings;
    }

    private static List<String> chosen(EObject element, EStructuralFeature feature) {
        return Stream.of(Attributes.text(element, feature).split("[\\s,]+"))
                .filter(name -> !name.isEmpty())
                .toList();
    }
}
