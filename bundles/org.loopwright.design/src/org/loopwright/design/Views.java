package org.loopwright.design;

import org.eclipse.emf.ecore.EObject;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.model.LoopwrightPackage;
import org.loopwright.model.Placed;

/** Reads Sirius's diagram elements through EMF's reflection. */
final class Views {
    private Views() {}

    /** Returns the element of the study that a view shows, or the argument if it is such an element itself. */
    static EObject element(EObject view) {
        return view.eClass().getEPackage() == LoopwrightPackage.eINSTANCE ? view : get(view, "target");
    }

    static boolean isEdge(EObject view) {
        return view.eClass().getEStructuralFeature("sourceNode") != null;
    }

    static EObject source(EObject edge) {
        return element(get(edge, "sourceNode"));
    }

    static EObject target(EObject edge) {
        return element(get(edge, "targetNode"));
    }

    /** Returns the line that an edge shows between two ends. The mapping of a reference is named after its kind. */
    static Connection connection(EObject edge, EObject source, EObject target) {
        return Connection.of(element(edge)).orElseGet(() -> {
            EObject mapping = get(edge, "actualMapping");
            Object name = mapping.eGet(mapping.eClass().getEStructuralFeature("name"));
            return new Connection(LinkKind.valueOf(name.toString()), target, (Placed) source, (Placed) target);
        });
    }

    private static EObject get(EObject view, String feature) {
        return (EObject) view.eGet(view.eClass().getEStructuralFeature(feature));
    }
}
