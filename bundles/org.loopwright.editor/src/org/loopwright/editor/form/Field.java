package org.loopwright.editor.form;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.loopwright.diagram.edit.Attributes;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.page.Widgets;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/** A label and the widget that edits one attribute or reference. */
final class Field {
    private static final int CHECK_ROWS = 5;

    private final Document document;
    private final EObject element;
    private final EStructuralFeature feature;
    private final Consumer<String> refusals;
    private final Label label;
    private final Control control;
    private boolean updating;
    private boolean typing;

    Field(Composite parent, Document document, EObject element, EStructuralFeature feature, Consumer<String> refusals) {
        this.document = document;
        this.element = element;
        this.feature = feature;
        this.refusals = refusals;
        label = new Label(parent, SWT.NONE);
        label.setText(Labels.heading(feature));
        label.setToolTipText(help(feature));
        int columns = ((org.eclipse.swt.layout.GridLayout) parent.getLayout()).numColumns;
        control = Widgets.wide(
                create(parent),
                feature == Literals.NAMED__NAME || feature == Literals.NAMED__DESCRIPTION ? columns - 1 : 1);
        control.setToolTipText(help(feature));
        if (feature == Literals.NAMED__DESCRIPTION) {
            // GTK misjudges the height of wrapped text, which would clip the last line.
            ((GridData) control.getLayoutData()).heightHint = ((Text) control).getLineHeight() * (columns > 2 ? 2 : 3);
            label.setLayoutData(new GridData(SWT.BEGINNING, SWT.BEGINNING, false, false));
        }
    }

    /** Returns the metamodel's words on a feature, and on its choices or its kind of text. */
    static String help(EStructuralFeature feature) {
        var help = new StringBuilder(Labels.help(feature));
        if (feature.getEType() instanceof EEnum choices) {
            choices.getELiterals()
                    .forEach(choice -> help.append('\n')
                            .append(choice.getLiteral())
                            .append(": ")
                            .append(Labels.help(choice)));
        } else if (feature.getEType() == Literals.FORMULA || feature.getEType() == Literals.VALUE_LIST) {
            help.append('\n').append(Labels.help(feature.getEType()));
        }
        return help.toString();
    }

    /** Returns the choices, headed by a blank one if the feature may be left out. */
    static String[] choices(EObject element, EStructuralFeature feature) {
        boolean optional = feature instanceof EReference && !feature.isRequired();
        return Stream.concat(optional ? Stream.of("") : Stream.empty(), Attributes.choices(element, feature).stream())
                .toArray(String[]::new);
    }

    private Control create(Composite parent) {
        if (feature.isMany()) {
            var table = new Table(parent, SWT.CHECK | SWT.BORDER);
            table.addListener(
                    SWT.Selection,
                    event -> enter(Stream.of(table.getItems())
                            .filter(TableItem::getChecked)
                            .map(TableItem::getText)
                            .collect(Collectors.joining(" "))));
            return table;
        }
        if (Attributes.isFlag(feature)) {
            var button = new Button(parent, SWT.CHECK);
            button.addListener(SWT.Selection, event -> enter(Boolean.toString(button.getSelection())));
            return button;
        }
        if (Attributes.isChoice(feature)) {
            var combo = new Combo(parent, SWT.READ_ONLY);
            combo.addListener(SWT.Selection, event -> enter(combo.getText()));
            // Scrolling the form must not change the choice that passes under the pointer.
            combo.addListener(SWT.MouseWheel, event -> event.doit = false);
            return combo;
        }
        return createText(parent);
    }

    private Text createText(Composite parent) {
        var text = new Text(
                parent, SWT.BORDER | (feature == Literals.NAMED__DESCRIPTION ? SWT.WRAP | SWT.V_SCROLL : SWT.SINGLE));

        text.addListener(SWT.Modify, event -> {
            if (!updating) {
                typing = true;
                String typed = text.getText();
                document.startTyping(() -> {
                    typing = false;
                    enter(typed);
                });
            }
        });
        text.addListener(SWT.FocusOut, event -> document.finishTyping());
        text.addListener(SWT.Traverse, event -> {
            if (event.detail == SWT.TRAVERSE_ESCAPE) {
                text.setText(Attributes.text(element, feature));
            }
            if (event.detail == SWT.TRAVERSE_ESCAPE || event.detail == SWT.TRAVERSE_RETURN) {
                document.finishTyping();
            }
            event.doit |= event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS;
        });
        text.addListener(
                SWT.Verify,
                event -> event.doit = updating || !event.text.isBlank() || !event.text.matches("[\\r\\n]+"));
        return text;
    }

    private void enter(String text) {
        if (!updating && document.holds(element)) {
            set(document, element, feature, text, refusals);
        }
    }

    /** Sets a feature as one undoable step, and reports the reason for a refusal, or nothing. */
    static void set(
            Document document, EObject element, EStructuralFeature feature, String text, Consumer<String> refusals) {
        Optional<String> objection = Attributes.objection(element, feature, text);
        refusals.accept(objection.orElse(""));
        if (objection.isEmpty()) {
            document.change("Set " + Names.words(feature.getName()), () -> Attributes.set(element, feature, text));
        }
    }

    void refresh() {
        boolean applies = Features.applies(element, feature);
        Widgets.show(label, applies);
        Widgets.show(control, applies);
        boolean faulty = document.problemsOf(element).stream()
                .anyMatch(problem -> problem.element() == element && problem.feature() == feature);
        label.setForeground(faulty ? Widgets.RED : null);
        updating = true;
        show(Attributes.text(element, feature));
        updating = false;
    }

    private void show(String value) {
        if (control instanceof Text text && !typing && !text.getText().equals(value)) {
            text.setText(value);
        } else if (control instanceof Button button) {
            button.setSelection(Boolean.parseBoolean(value));
        } else if (control instanceof Combo combo) {
            if (!Arrays.equals(combo.getItems(), choices(element, feature))) {
                combo.setItems(choices(element, feature));
            }
            combo.deselectAll();
            combo.select(combo.indexOf(value));
        } else if (control instanceof Table table) {
            List<String> choices = Attributes.choices(element, feature);
            List<String> chosen = List.of(value.split(" "));
            table.setItemCount(choices.size());
            for (int i = 0; i < choices.size(); i++) {
                table.getItem(i).setText(choices.get(i));
                table.getItem(i).setChecked(chosen.contains(choices.get(i)));
            }
            ((GridData) table.getLayoutData()).heightHint =
                    Math.min(Math.max(choices.size(), 1), CHECK_ROWS + 1) * table.getItemHeight();
        }
    }
}
