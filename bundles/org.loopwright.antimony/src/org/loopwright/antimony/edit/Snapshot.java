package org.loopwright.antimony.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** The state of a study, to which the very same objects can be put back. */
final class Snapshot {
    private record Entry(EObject owner, EStructuralFeature feature, Optional<Object> value) {}

    private final List<Entry> entries = new ArrayList<>();

    Snapshot(Study study) {
        for (EObject element : Names.contents(study)) {
            element.eClass()
                    .getEAllStructuralFeatures()
                    .forEach(feature -> entries.add(new Entry(element, feature, valueOf(element, feature))));
        }
    }

    private static Optional<Object> valueOf(EObject element, EStructuralFeature feature) {
        return Optional.ofNullable(element.eGet(feature))
                .filter(value -> element.eIsSet(feature))
                .map(value -> value instanceof List<?> list ? List.copyOf(list) : value);
    }

    /** Containers come before their contents, so each element is in the study again before it is changed. */
    void restore() {
        for (Entry entry : entries) {
            if (!entry.value.equals(valueOf(entry.owner, entry.feature))) {
                entry.value.ifPresentOrElse(
                        value -> entry.owner.eSet(entry.feature, value), () -> entry.owner.eUnset(entry.feature));
            }
        }
    }
}
