package org.loopwright.design.session;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.model.LoopwrightPackage;
import org.loopwright.model.Placed;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** Reads Sirius's diagram elements through EMF's reflection. */
public final class Views {
    private Views() {}

    /** Returns the element of the study that a view shows, or the argument if it is such an element itself. */
    public static EObject element(EObject view) {
        return view.eClass().getEPackage() == LoopwrightPackage.eINSTANCE ? view : get(view, "target");
    }

    public static boolean isEdge(EObject view) {
        return view.eClass().getEStructuralFeature("sourceNode") != null;
    }

    public static EObject source(EObject edge) {
        return element(get(edge, "sourceNode"));
    }

    public static EObject target(EObject edge) {
        return element(get(edge, "targetNode"));
    }

    /** Returns the line that an edge shows between two ends. The mapping of a reference is named after its kind. */
    public static Connection connection(EObject edge, EObject source, EObject target) {
        return Connection.of(element(edge)).orElseGet(() -> {
            EObject mapping = get(edge, "actualMapping");

            return new Connection(LinkKind.valueOf(text(mapping, "name")), target, (Placed) source, (Placed) target);
        });
    }

    /** Returns what one of Sirius's or GMF's elements holds in a reference that is set. */
    static EObject get(EObject owner, String feature) {
        return find(owner, feature).orElseThrow();
    }

    static Optional<EObject> find(EObject owner, String feature) {
        return all(owner, feature).stream().findFirst();
    }

    /** Returns the elements that the reference holds; none if the owner has no such reference. */
    static List<EObject> all(EObject owner, String feature) {
        Object content =
                owner.eClass().getEStructuralFeature(feature) == null ? null : owner.eGet(feature(owner, feature));
        return (content instanceof List<?> list ? list.stream() : Stream.ofNullable(content))
                .map(EObject.class::cast)
                .toList();
    }

    static String text(EObject owner, String feature) {
        return Objects.toString(owner.eGet(feature(owner, feature)), "");
    }

    static EStructuralFeature feature(EObject owner, String name) {
        return owner.eClass().getEStructuralFeature(name);
    }

    /** Returns the element of a study that a view shows, unless that is gone or the view is of another kind of model. */
    static Optional<EObject> shown(EObject view) {
        return (view.eClass().getEPackage() == LoopwrightPackage.eINSTANCE ? Optional.of(view) : find(view, "target"))
                .filter(element -> element.eResource() != null
                        && Names.enclosing(element, Study.class).isPresent());
    }

    /** Returns the element of a study that something selected in a Sirius editor stands for. */
    public static Optional<EObject> selected(Object part) {
        return Optional.ofNullable(Adapters.adapt(part, EObject.class))
                .filter(view -> view != part || view.eClass().getEPackage() != LoopwrightPackage.eINSTANCE)
                .flatMap(Views::shown)
                .filter(element -> element.eResource().getResourceSet() != null);
    }
}
