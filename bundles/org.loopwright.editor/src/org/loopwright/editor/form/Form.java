package org.loopwright.editor.form;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.diagram.edit.Attributes;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.page.Widgets;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/** The fields and children of one element. Children that have a diagram or a page of their own are left to it. */
final class Form {
    private final Composite panel;
    private final EObject element;
    private final List<Runnable> parts = new ArrayList<>();
    private boolean unfolded;

    /**
     * What the parts of a form share.
     *
     * @param columns two for each field in a row
     * @param refusals takes the reason why an entry was refused, or nothing after one that was not
     * @param resized is called when a part needs more or less room
     */
    record Context(Document document, int columns, Consumer<String> refusals, Runnable resized) {
        /** A wide form is a page of its own: it starts with the description and the file, which fill a row each. */
        boolean isWide() {
            return columns > 2;
        }
    }

    Form(Composite parent, Context context, EObject element, List<EStructuralFeature> features) {
        this.element = element;
        panel = Widgets.panel(parent, context.columns());
        features.stream()
                .sorted(Comparator.comparing(
                        feature -> !context.isWide() || feature.getEContainingClass() == Literals.NAMED
                                ? 0
                                : Attributes.isFile(feature) ? 1 : 2))
                .forEach(feature -> {
                    var field = new Field(panel, context.document(), element, feature, context.refusals());
                    parts.add(() -> field.refresh(unfolded || !isFolded(feature)));
                });
        if (features.stream().anyMatch(Attributes::isRare)) {
            addUnfolding(context, features);
        }
        // What is particular to a kind comes before what every kind has.
        element.eClass().getEAllContainments().stream()
                .filter(containment -> !hasOwnPlace(containment))
                .sorted(Comparator.comparing(containment ->
                        -containment.getEContainingClass().getEAllSuperTypes().size()))
                .forEach(containment -> parts.add(new Children(panel, context, element, containment)::refresh));
    }

    /** Returns the features that a form shows. Where something is drawn is no part of the model, and is left out. */
    static List<EStructuralFeature> fields(EClass type) {
        return Attributes.of(type).stream()
                .filter(feature -> !Attributes.isGeometry(feature))
                .toList();
    }

    private boolean isFolded(EStructuralFeature feature) {
        boolean isRare = Attributes.isRare(feature)
                || feature == Literals.DETECTION__HYPOTHESES
                        && Names.study(element).getHypotheses().size() <= 2;
        return isRare && !element.eIsSet(feature) && Features.applies(element, feature);
    }

    private void addUnfolding(Context context, List<EStructuralFeature> features) {
        var more = Widgets.wide(new org.eclipse.swt.widgets.Link(panel, SWT.NONE), context.columns());
        more.addListener(SWT.Selection, event -> {
            unfolded = true;
            refresh();
            context.resized().run();
        });
        parts.add(() -> {
            List<String> folded = features.stream()
                    .filter(this::isFolded)
                    .map(Labels::heading)
                    .toList();
            more.setText("<a>More fields</a>");
            more.setToolTipText(String.join(", ", folded));
            Widgets.show(more, !unfolded && !folded.isEmpty());
        });
    }

    private static boolean hasOwnPlace(EReference containment) {
        return containment.getEContainingClass() == Literals.STUDY
                || Literals.PLACED.isSuperTypeOf(containment.getEReferenceType())
                || containment == Literals.CIRCUIT__EDGES;
    }

    Composite control() {
        return panel;
    }

    EObject element() {
        return element;
    }

    void refresh() {
        parts.forEach(Runnable::run);
    }
}
