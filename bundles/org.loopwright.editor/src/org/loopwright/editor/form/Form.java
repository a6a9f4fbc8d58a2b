package org.loopwright.editor.form;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.diagram.edit.Attributes;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.page.Widgets;
import org.loopwright.model.LoopwrightPackage.Literals;

/** The fields and children of one element. Children that have a diagram or a page of their own are left to it. */
final class Form {
    private final Composite panel;
    private final EObject element;
    private final List<Runnable> parts = new ArrayList<>();

    /**
     * What the parts of a form share.
     *
     * @param columns two for each field in a row
     * @param refusals takes the reason why an entry was refused, or nothing after one that was not
     * @param resized is called when a part needs more or less room
     */
    record Context(Document document, int columns, Consumer<String> refusals, Runnable resized) {
        /** A wide form is a page of its own: it starts with the description, and has no diagram to be placed on. */
        boolean isWide() {
            return columns > 2;
        }
    }

    Form(Composite parent, Context context, EObject element, boolean withFields) {
        this.element = element;
        panel = Widgets.panel(parent, context.columns());
        List<EStructuralFeature> features = withFields ? Attributes.of(element.eClass()) : List.of();
        features.stream()
                .filter(feature -> !Attributes.isGeometry(feature))
                .sorted(Comparator.comparing(
                        feature -> context.isWide() && feature.getEContainingClass() != Literals.NAMED))
                .forEach(feature -> addField(context, feature));
        element.eClass().getEAllContainments().stream()
                .filter(containment -> !hasOwnPlace(containment))
                .sorted(Comparator.comparing(containment -> containment.getEContainingClass() == Literals.EXPERIMENT))
                .forEach(containment -> parts.add(new Children(panel, context, element, containment)::refresh));
        if (!context.isWide()) {
            features.stream().filter(Attributes::isGeometry).forEach(feature -> addField(context, feature));
        }
    }

    private void addField(Context context, EStructuralFeature feature) {
        parts.add(new Field(panel, context.document(), element, feature, context.refusals())::refresh);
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
