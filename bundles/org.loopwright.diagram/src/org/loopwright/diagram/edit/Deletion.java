package org.loopwright.diagram.edit;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.model.Drive;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** Deletes elements with what depends on them. */
public final class Deletion {
    private Deletion() {}

    /**
     * Deletes the elements, and the arcs, edges, drives, settings and other rows that are about them. Something with
     * a name of its own, such as an experiment, only loses its reference, and validation asks for another.
     */
    public static void delete(Collection<? extends EObject> elements) {
        if (elements.stream().anyMatch(Study.class::isInstance)) {
            throw new Refusal("The study itself cannot be deleted.");
        }
        Optional<Study> owner = elements.stream()
                .flatMap(element -> Names.enclosing(element, Study.class).stream())
                .findFirst();
        if (owner.isEmpty()) {
            return;
        }
        Study study = owner.get();
        Set<String> lostInputs = new HashSet<>(Creation.inputNames(study));
        Runnable lists = NameLists.follow(study);
        Set<EObject> gone = new HashSet<>();
        for (EObject element : List.copyOf(elements)) {
            gone.addAll(Names.contents(element));
            EcoreUtil.remove(element);
        }
        lists.run();
        Creation.inputNames(study).forEach(lostInputs::remove);
        for (EObject element : Names.contents(study)) {
            if (forget(element, gone) && References.isPointless(element)
                    || element instanceof Drive drive && lostInputs.contains(drive.getInput())) {
                EcoreUtil.remove(element);
            }
        }
    }

    private static boolean forget(EObject element, Set<EObject> gone) {
        if (element.eCrossReferences().stream().noneMatch(gone::contains)) {
            return false;
        }
        for (EReference reference : References.crossing(element)) {
            References.set(
                    element,
                    reference,
                    References.targets(element, reference).stream()
                            .filter(target -> !gone.contains(target))
                            .toList());
        }
        return true;
    }
}
