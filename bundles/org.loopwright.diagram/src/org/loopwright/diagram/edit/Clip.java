package org.loopwright.diagram.edit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.model.Edge;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Network;
import org.loopwright.model.Parameter;
import org.loopwright.model.Placed;
import org.loopwright.model.Quantity;
import org.loopwright.model.Routed;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** Copied elements. They can be pasted any number of times, into any study, whatever has happened to the originals. */
public final class Clip {
    private static final int OFFSET = 30;

    /** What a copy must not share with an original beside it. */
    private static final Set<EAttribute> IDENTIFYING =
            Set.of(Literals.ANNOTATED__SBML_ID, Literals.ANNOTATED__DISPLAY_NAME, Literals.HYPOTHESIS__LABEL);

    private final Study source;
    private final List<EObject> elements;

    private Clip(Study source, List<EObject> elements) {
        this.source = source;
        this.elements = elements;
    }

    /** Copies named elements of one study, and the edges between them. */
    public static Clip of(Collection<? extends EObject> selection) {
        Set<EObject> chosen = selection.stream()
                .filter(element -> element instanceof Named && element.eContainer() != null)
                .collect(Collectors.toSet());
        if (chosen.isEmpty()) {
            throw new Refusal("Select the shapes to copy.");
        }
        Study study = Names.study(chosen.iterator().next());
        var copier = new EcoreUtil.Copier();
        Study snapshot = (Study) copier.copy(study);
        copier.copyReferences();
        return new Clip(
                snapshot,
                Names.contents(study).stream()
                        .filter(element -> chosen.contains(element)
                                || element instanceof Edge && chosen.containsAll(element.eCrossReferences()))
                        .filter(element -> !EcoreUtil.isAncestor(chosen, element.eContainer()))
                        .<EObject>map(copier::get)
                        .toList());
    }

    /** Tells whether the element, or something that holds it, can take what was copied. */
    public boolean fits(EObject place) {
        return elements.stream().allMatch(element -> home(element, place).isPresent());
    }

    private static Optional<EObject> home(EObject element, EObject place) {
        Class<?> type = element.eContainmentFeature().getEContainingClass().getInstanceClass();
        return Names.enclosing(place, type).map(EObject.class::cast);
    }

    /**
     * Adds copies under free names, and returns them. A reference to something that was not copied goes to the element
     * of that name, and the parameters and signals that the study lacks come along.
     */
    public List<EObject> paste(EObject place) {
        if (!fits(place)) {
            throw new Refusal("What was copied belongs on another page.");
        }
        Study study = Names.study(place);
        List<EObject> originals = withNeeds(study);
        var copier = new EcoreUtil.Copier();
        List<EObject> copies = List.copyOf(copier.copyAll(originals));
        copier.copyReferences();
        for (int i = 0; i < copies.size(); i++) {
            EObject original = originals.get(i);
            References.add(home(original, place).orElseThrow(), original.eContainmentFeature(), copies.get(i));
        }
        List<Formula> formulas =
                copies.stream().flatMap(copy -> Formula.in(copy).stream()).toList();
        copies.forEach(copy -> giveFreeName(copy, formulas));
        copies.forEach(Clip::settle);
        return copies.subList(0, elements.size());
    }

    private List<EObject> withNeeds(Study study) {
        List<Named> lacking = Stream.<Named>concat(
                        lacking(source.getParameters(), study.getParameters()),
                        lacking(source.getSignals(), study.getSignals()))
                .toList();
        List<EObject> all = new ArrayList<>(elements);
        for (int i = 0; i < all.size(); i++) {
            EObject user = all.get(i);
            lacking.stream()
                    .filter(needed -> !all.contains(needed) && needs(user, needed))
                    .toList()
                    .forEach(all::add);
        }
        return all;
    }

    private static <T extends Named> Stream<T> lacking(List<T> offered, List<T> present) {
        Set<String> names = present.stream().map(Names::of).collect(Collectors.toSet());
        return offered.stream().filter(element -> !names.contains(Names.of(element)));
    }

    private static boolean needs(EObject user, Named needed) {
        return Names.contents(user).stream()
                        .anyMatch(part -> part.eCrossReferences().contains(needed))
                || needed instanceof Parameter
                        && Formula.in(user).stream().anyMatch(formula -> formula.mentions(Names.of(needed)));
    }

    private static void giveFreeName(EObject copy, List<Formula> formulas) {
        if (copy instanceof Named named) {
            String old = Objects.toString(named.getName(), "");
            String name = Creation.freeName(named, old);
            named.setName(name);
            if (!name.equals(old)) {
                copy.eClass().getEAllAttributes().stream()
                        .filter(IDENTIFYING::contains)
                        .forEach(copy::eUnset);
            }
            if (copy instanceof Quantity || copy instanceof Parameter) {
                formulas.forEach(formula -> formula.rename(old, name));
            }
        }
    }

    private static void settle(EObject copy) {
        if (copy instanceof Placed placed && placed.isSetX() && placed.isSetY()) {
            do {
                placed.setX(placed.getX() + OFFSET);
                placed.setY(placed.getY() + OFFSET);
            } while (copy.eContainer().eContents().stream()
                    .anyMatch(other -> other != copy
                            && other instanceof Placed rival
                            && rival.getX() == placed.getX()
                            && rival.getY() == placed.getY()));
        }
        for (EObject part : Names.contents(copy)) {
            References.rebind(part);
            if (References.isPointless(part)) {
                EcoreUtil.remove(part);
            } else if (part instanceof Routed && !(copy instanceof Network)) {
                part.eUnset(Literals.ROUTED__ROUTE);
            }
        }
    }
}
