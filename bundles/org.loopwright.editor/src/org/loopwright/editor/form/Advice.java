package org.loopwright.editor.form;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.loopwright.diagram.assist.NextSteps;
import org.loopwright.diagram.assist.Offer;
import org.loopwright.diagram.assist.QuickFixes;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.page.Offers;
import org.loopwright.editor.page.Widgets;
import org.loopwright.model.meaning.Problem;

/** The head of a form: what is wrong with its element, the fixes for that, and what can be done next. */
final class Advice {
    private static final int MOST_PROBLEMS = 3;

    private final Document document;
    private final Composite panel;
    private List<Object> shown = List.of();

    Advice(Composite parent, Document document) {
        this.document = document;
        panel = Widgets.wide(Widgets.panel(parent, 1), 1);
    }

    /** @param refusal why the last entry was refused, or nothing */
    void show(Optional<EObject> element, String refusal) {
        List<Problem> problems = element.map(document::problemsOf).orElse(List.of()).stream()
                .limit(MOST_PROBLEMS)
                .toList();
        List<Offer> steps = problems.stream().anyMatch(Problem::isError)
                ? List.of()
                : element.map(NextSteps::of).orElse(List.of());
        List<Object> state = List.of(
                element,
                refusal,
                problems,
                steps.stream().map(Offer::label).toList(),
                problems.stream()
                        .flatMap(problem -> QuickFixes.of(problem).stream())
                        .map(Offer::label)
                        .toList());
        if (!state.equals(shown)) {
            shown = state;
            Stream.of(panel.getChildren()).forEach(Control::dispose);
            if (!refusal.isEmpty()) {
                complain(refusal);
            }
            for (Problem problem : problems) {
                complain(
                        element.equals(Optional.of(problem.element()))
                                ? problem.advice()
                                : Labels.heading(problem.element().eClass()) + ": " + problem.advice());
                links(QuickFixes.of(problem), document::fix);
            }
            links(steps, document::take);
            Widgets.show(panel, panel.getChildren().length > 0);
        }
    }

    private void complain(String text) {
        Label label = Widgets.wide(new Label(panel, SWT.WRAP), 1);
        label.setText(Widgets.plain(text));
        Widgets.warn(label, true);
    }

    private void links(List<Offer> offers, Consumer<Offer> follow) {
        if (!offers.isEmpty()) {
            Composite row = Widgets.wide(new Composite(panel, SWT.NONE), 1);
            var layout = new org.eclipse.swt.layout.RowLayout();
            layout.marginLeft = 0;
            layout.marginTop = 0;
            layout.spacing = 8;
            row.setLayout(layout);
            offers.forEach(offer -> Offers.link(row, offer, follow));
        }
    }
}
