package org.loopwright.editor.preview;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.Numbers;
import org.loopwright.diagram.edit.Attributes;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.page.Page;
import org.loopwright.editor.page.Site;
import org.loopwright.editor.page.Widgets;
import org.loopwright.experiment.preview.Preview;
import org.loopwright.experiment.preview.SliderRange;
import org.loopwright.experiment.preview.Subject;

/** The page that shows what the study does, with no experiment, and tries other values of its parameters. */
public final class PreviewPage implements Page {
    private static final int CONTROLS_WIDTH = 290;

    private final Document document;
    private final Composite panel;
    private final Combo choice;
    private final Text until;
    private final Sliders sliders;
    private final Button keep;
    private final Button reset;
    private final PlotGrid plots;
    private List<Subject> subjects = List.of();
    private Optional<Preview> preview = Optional.empty();
    private Optional<Double> chosenEnd = Optional.empty();

    public PreviewPage(Composite parent, Site site) {
        document = site.document();
        panel = Widgets.panel(parent, 2);
        var controls = new Composite(panel, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(3)
                .spacing(4, 4)
                .extendedMargins(6, 0, 4, 4)
                .applyTo(controls);
        GridDataFactory.fillDefaults()
                .grab(false, true)
                .hint(CONTROLS_WIDTH, 50)
                .applyTo(controls);
        choice = Widgets.wide(new Combo(controls, SWT.READ_ONLY), 3);
        choice.setToolTipText("What is previewed");
        choice.addListener(SWT.Selection, event -> refresh());
        sliders = new Sliders(controls, this::draw);
        GridDataFactory.fillDefaults().grab(true, true).span(3, 1).hint(50, 50).applyTo(sliders.control());
        new Label(controls, SWT.NONE).setText("Until");
        until = Widgets.wide(new Text(controls, SWT.BORDER), 1);
        until.setToolTipText("The end time of the preview");
        until.addListener(SWT.DefaultSelection, event -> enterEnd());
        until.addListener(SWT.FocusOut, event -> enterEnd());
        reset = button(controls, "Reset", "Go back to the study's values", 1, sliders::reset);
        keep = button(
                controls,
                "Keep These Values",
                "Put the sliders' values into the study, as one step that can be undone",
                3,
                this::keep);
        plots = new PlotGrid(panel);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(plots.control());
        panel.addListener(SWT.Hide, event -> plots.stop());
    }

    private static Button button(Composite parent, String text, String tip, int columns, Runnable work) {
        var button = new Button(parent, SWT.PUSH);
        button.setText(text);
        button.setToolTipText(tip);
        button.addListener(SWT.Selection, event -> Widgets.attempt(work));
        GridDataFactory.fillDefaults().span(columns, 1).applyTo(button);
        return button;
    }

    private Optional<Subject> subject() {
        return subjects.stream().skip(Math.max(0, choice.getSelectionIndex())).findFirst();
    }

    private String end() {
        return Numbers.brief(
                chosenEnd.or(() -> subject().map(Subject::usualEnd)).orElse(0.0));
    }

    private void enterEnd() {
        if (subject().isPresent() && !until.getText().equals(end())) {
            chosenEnd = SliderRange.number(until.getText()).filter(end -> end > 0);
            refresh();
        }
    }

    private void keep() {
        Map<String, Double> values = sliders.trial();
        document.change("Keep previewed values", () -> Attributes.applyFit(document.study(), values));
    }

    private void draw() {
        keep.setEnabled(!sliders.trial().isEmpty());
        reset.setEnabled(!sliders.trial().isEmpty());
        preview.ifPresentOrElse(
                ready -> plots.show(ready, sliders.trial()),
                () -> plots.showNothing(
                        "There is nothing to preview yet. Type a reaction on the Text page, or draw a pathway or a circuit."));
    }

    @Override
    public Control control() {
        return panel;
    }

    @Override
    public void refresh() {
        Optional<Subject> before = subject();
        subjects = Subject.in(document.study());
        String[] titles = subjects.stream().map(Subject::title).toArray(String[]::new);
        if (!Arrays.equals(titles, choice.getItems())) {
            choice.setItems(titles);
        }
        choice.select(Math.max(0, before.map(subjects::indexOf).orElse(0)));
        until.setText(subject().isPresent() ? end() : "");
        sliders.show(subject().map(SliderRange::of).orElse(List.of()));
        preview = subject().map(shown -> new Preview(shown, chosenEnd.orElseGet(shown::usualEnd), document.folder()));
        draw();
    }

    @Override
    public boolean reveal(EObject element) {
        return false;
    }

    @Override
    public List<EObject> selection() {
        return List.of(root());
    }

    @Override
    public EObject root() {
        return document.study();
    }
}
