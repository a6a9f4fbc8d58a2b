package org.loopwright.model.io;

import java.util.Objects;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EModelElement;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.model.Detection;
import org.loopwright.model.Filtering;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Sampling;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/** The versions of the file format. A study is written in the earliest one that can hold it. */
final class Formats {
    static final String FAMILY = "urn:loopwright:model:";
    static final int LATEST = 2;

    private Formats() {}

    /** Returns the format that a namespace names, or 0 if this version cannot read it. */
    static int of(String namespace) {
        return IntStream.rangeClosed(1, LATEST)
                .filter(format -> namespace.equals(FAMILY + format))
                .findFirst()
                .orElse(0);
    }

    static int neededBy(Study study) {
        int needed = 1;
        for (EObject element : Names.contents(study)) {
            needed = Math.max(needed, stretchesFormatOne(element) ? 2 : since(element.eClass()));
            for (EStructuralFeature feature : element.eClass().getEAllStructuralFeatures()) {
                if (element.eIsSet(feature)) {
                    needed = Math.max(needed, since(feature));
                    if (feature.getEType() instanceof EEnum choices) {
                        needed = Math.max(
                                needed,
                                since(choices.getEEnumLiteralByLiteral(
                                        element.eGet(feature).toString())));
                    }
                }
            }
        }
        return needed;
    }

    static int since(EModelElement part) {
        return Integer.parseInt(Objects.toString(EcoreUtil.getAnnotation(part, "urn:loopwright", "since"), "1"));
    }

    /** Tells whether the element uses an attribute of format 1 in a way that the first release refuses. */
    private static boolean stretchesFormatOne(EObject element) {
        if (element instanceof Filtering filtering) {
            return Features.isGiven(filtering, Literals.RECORDED_EXPERIMENT__TRACE)
                    && !Features.isGiven(filtering, Literals.TIMED_EXPERIMENT__UNTIL);
        }
        if (element instanceof Sampling sampling) {
            return Features.usesCounts(sampling);
        }
        return element instanceof Detection detection
                && detection.getObserved().stream().anyMatch(species -> species.getKind() == SpeciesKind.COMPUTED);
    }
}
