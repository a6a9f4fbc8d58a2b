package org.loopwright.diagram.edit;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.loopwright.model.Named;
import org.loopwright.model.meaning.Names;

/** Reads and writes a reference alike whether it holds one element or many. */
final class References {
    private References() {}

    static List<EObject> targets(EObject owner, EReference reference) {
        Object content = owner.eGet(reference);
        return (content instanceof List<?> list ? list.stream() : Stream.ofNullable(content))
                .map(EObject.class::cast)
                .toList();
    }

    @SuppressWarnings("unchecked")
    static void add(EObject owner, EReference reference, EObject target) {
        if (reference.isMany()) {
            ((List<EObject>) owner.eGet(reference)).add(target);
        } else {
            owner.eSet(reference, target);
        }
    }

    static void set(EObject owner, EReference reference, List<? extends EObject> targets) {
        if (targets(owner, reference).equals(targets)) {
            return;
        }
        if (targets.isEmpty()) {
            owner.eUnset(reference);
        } else {
            owner.eSet(reference, reference.isMany() ? targets : targets.get(0));
        }
    }

    static List<EReference> crossing(EObject owner) {
        return owner.eClass().getEAllReferences().stream()
                .filter(reference -> !reference.isContainment())
                .toList();
    }

    static Optional<Named> named(EObject owner, EReference reference, String name) {
        return Names.candidates(owner, reference).stream()
                .filter(candidate -> Names.of(candidate).equals(name))
                .map(Named.class::cast)
                .findFirst();
    }

    /** Points references that have left their scope at the element of the same name inside it, or at nothing. */
    static void rebind(EObject owner) {
        for (EReference reference : crossing(owner)) {
            List<? extends Named> candidates = Names.candidates(owner, reference);
            set(
                    owner,
                    reference,
                    targets(owner, reference).stream()
                            .flatMap(target -> candidates.contains(target)
                                    ? Stream.of(target)
                                    : named(owner, reference, Names.of((Named) target)).stream())
                            .toList());
        }
    }

    /** Tells whether the element only exists to point at something, and that is gone. */
    static boolean isPointless(EObject element) {
        return !(element instanceof Named)
                && crossing(element).stream()
                        .anyMatch(reference -> reference.isRequired() && !element.eIsSet(reference));
    }
}
