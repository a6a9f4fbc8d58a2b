package org.loopwright.editor.form;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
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
import org.eclipse.swt.widgets.Text;
import org.loopwright.diagram.edit.Attributes;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.page.Widgets;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/** A label and the widget that edits one attribute or reference. */
public final class Field {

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
        control = Widgets.wide(create(parent), fillsRow(feature) ? columns - 1 : 1);
        control.setToolTipText(help(feature));
        if (feature == Literals.NAMED__DESCRIPTION) {
            // GTK misjudges the height of wrapped text, which would clip the last line.
            ((GridData) control.getLayoutData()).heightHint = ((Text) control).getLineHeight() * (columns > 2 ? 2 : 3);
            label.setLayoutData(new GridData(SWT.BEGINNING, SWT.BEGINNING, false, false));
        }
    }

    private static boolean fillsRow(EStructuralFeature feature) {
        return feature.getEContainingClass() == Literals.NAMED
                || feature == Literals.SCAN__MEASURES
                || Attributes.isFile(feature);
    }

    /** Returns the metamodel's words on a feature, and on its choices or its kind of text. */
    public static String help(EStructuralFeature feature) {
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
        if (feature == Literals.EXPECTATION__MEASURE) {
            return CheckList.measures(element, feature).keySet().toArray(String[]::new);
        }
        boolean optional = feature instanceof EReference && !feature.isRequired();
        return Stream.concat(optional ? Stream.of("") : Stream.empty(), Attributes.choices(element, feature).stream())
                .toArray(String[]::new);
    }

    private Control create(Composite parent) {
        if (feature.isMany() || feature == Literals.SCAN__MEASURES) {
            return CheckList.create(parent, element, feature, this::enter);
        }
        if (Attributes.isFile(feature)) {
            return createFileField(parent);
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

    private Composite createFileField(Composite parent) {
        Composite row = Widgets.panel(parent, 2);
        Widgets.wide(createText(row), 1).setToolTipText(help(feature));
        var browse = new Button(row, SWT.PUSH);
        browse.setText("Browse…");
        browse.addListener(
                SWT.Selection, event -> Widgets.browse(row, document.folder()).ifPresent(this::enter));
        return row;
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

    void refresh(boolean wanted) {

        boolean faulty = document.problemsOf(element).stream()
                .anyMatch(problem -> problem.element() == element && problem.feature() == feature);
        boolean isShown = faulty || wanted && Features.applies(element, feature);
        Widgets.show(label, isShown);
        Widgets.show(control, isShown);
        Widgets.warn(label, faulty);
        updating = true;
        show(
                Attributes.isFile(feature) ? ((Composite) control).getChildren()[0] : control,
                Attributes.text(element, feature));
        if (feature == Literals.TIMED_EXPERIMENT__UNTIL) {
            ((Text) control).setMessage(Features.isRequired(element, feature) ? "" : "the end of each record");
        }
        updating = false;
    }

    private void show(Control input, String value) {
        if (input instanceof Text text && !typing && !text.getText().equals(value)) {
            text.setText(value);
        } else if (input instanceof Button button) {
            button.setSelection(Boolean.parseBoolean(value));
        } else if (input instanceof Combo combo) {
            if (!Arrays.equals(combo.getItems(), choices(element, feature))) {
                combo.setItems(choices(element, feature));
            }
            combo.deselectAll();
            combo.select(combo.indexOf(value));
        } else if (input instanceof Table table) {
            CheckList.show(table, element, feature);
        }
    }
}
