package org.loopwright.antimony.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.ECollections;
import org.eclipse.emf.common.util.EList;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.model.Arc;
import org.loopwright.model.Assignment;
import org.loopwright.model.Event;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Quantity;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.meaning.Names;

/** Compares and copies what decides an element's numbers. Its parts depend on each other, so they go together. */
final class Meanings {
    private static final Set<EAttribute> UNSAID = Set.of(
            Literals.SPECIES__SIGNED,
            Literals.SPECIES__COMPARTMENT,
            Literals.SPECIES__CONVERSION_FACTOR,
            Literals.PARAMETER__UNIT,
            Literals.PLACED__X,
            Literals.PLACED__Y,
            Literals.ROUTED__ROUTE);

    private final Function<Named, Named> counterpart;

    /** @param counterpart gives the study's own element for one that was read from the text */
    Meanings(Function<Named, Named> counterpart) {
        this.counterpart = counterpart;
    }

    /** Tells whether the attribute is a name, a position or something else that can change by itself. */
    static boolean standsAlone(EAttribute attribute) {
        return UNSAID.contains(attribute)
                || attribute.getEContainingClass() == Literals.NAMED
                || attribute.getEContainingClass() == Literals.ANNOTATED;
    }

    /** Returns a value that is equal for two elements that mean the same. */
    static List<Object> of(EObject element) {
        List<Object> meaning = new ArrayList<>(List.of(element.eClass()));
        attributes(element).forEach(attribute -> meaning.add(String.valueOf(element.eGet(attribute))));
        element.eCrossReferences().forEach(target -> meaning.add(Names.of((Named) target)));
        element.eContents().forEach(part -> meaning.add(List.of(part.eContainmentFeature(), of(part))));
        return meaning;
    }

    private static Stream<EAttribute> attributes(EObject element) {
        return element.eClass().getEAllAttributes().stream().filter(attribute -> !standsAlone(attribute));
    }

    static void copy(EObject from, EObject to, EAttribute attribute) {
        if (from.eIsSet(attribute)) {
            to.eSet(attribute, from.eGet(attribute));
        } else {
            to.eUnset(attribute);
        }
    }

    /** @param before the element as the text had it before the edit */
    void copy(Named from, Named to, Named before) {
        boolean isInput = to instanceof Species species && species.getKind() == SpeciesKind.INPUT;
        attributes(from)
                .filter(attribute -> !isInput || attribute == Literals.SPECIES__INITIAL)
                .forEach(attribute -> copy(from, to, attribute));
        if (from instanceof Reaction read && to instanceof Reaction reaction) {
            copyArcs(read.getReactants(), reaction.getReactants(), arc -> false, true);
            copyArcs(read.getProducts(), reaction.getProducts(), arc -> false, true);
            // A formula says neither how a regulator acts, nor which others were drawn.
            boolean isFormula = read.getLaw() == RateLaw.FORMULA;
            copyArcs(
                    read.getModifiers(),
                    reaction.getModifiers(),
                    arc -> isFormula
                            && arc.getSpecies() != null
                            && ((Reaction) before)
                                    .getModifiers().stream()
                                            .noneMatch(said -> Names.of(said.getSpecies())
                                                    .equals(arc.getSpecies().getName())),
                    !isFormula);
        } else if (from instanceof Event read && to instanceof Event event) {
            event.getAssignments().clear();
            for (Assignment change : read.getAssignments()) {
                Assignment copy = EcoreUtil.copy(change);
                copy.setTarget((Quantity) counterpart.apply(change.getTarget()));
                event.getAssignments().add(copy);
            }
        }
    }

    /** An arc to the same species stays the same arc, with its bends. */
    private <T extends Arc> void copyArcs(List<T> wanted, EList<T> arcs, Predicate<T> isKept, boolean overwrites) {
        List<T> spare = new ArrayList<>(arcs);
        List<T> result = new ArrayList<>();
        for (T read : wanted) {
            Species species = (Species) counterpart.apply(read.getSpecies());
            T arc = spare.stream()
                    .filter(old -> old.getSpecies() == species)
                    .findFirst()
                    .orElseGet(() -> EcoreUtil.copy(read));
            spare.remove(arc);
            arc.setSpecies(species);
            attributes(read).filter(attribute -> overwrites).forEach(attribute -> copy(read, arc, attribute));
            result.add(arc);
        }
        spare.stream().filter(isKept).forEach(result::add);
        ECollections.setEList(arcs, result);
    }
}
