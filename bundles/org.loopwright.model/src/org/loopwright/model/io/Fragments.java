package org.loopwright.model.io;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.model.Named;
import org.loopwright.model.meaning.Names;

/**
 * The addresses by which other files, such as a diagram's, point into a study:
 * //@pathways.0of1:sensing/@species.2of6:X. Each step has a position and a name, so it still finds its element after
 * either one was changed in another editor. A name that is gone from a list that has shrunk was deleted, not changed.
 */
final class Fragments {
    private static final Pattern STEP = Pattern.compile("@(\\w+)(?:\\.(\\d{1,9})(?:of(\\d{1,9}))?(?::([^/]*))?)?");

    private Fragments() {}

    static String of(EObject element) {
        EObject container = element.eContainer();
        if (container == null) {
            return "/";
        }
        EReference feature = element.eContainmentFeature();
        String step = of(container) + "/@" + feature.getName();
        return container.eGet(feature) instanceof List<?> siblings
                ? step + "." + siblings.indexOf(element) + "of" + siblings.size() + ":" + key(element)
                : step;
    }

    static @Nullable EObject resolve(EObject root, String fragment) {
        EObject found = root;
        Matcher step = STEP.matcher(fragment);
        while (found != null && step.find()) {
            EStructuralFeature feature = found.eClass().getEStructuralFeature(step.group(1));
            Object content = feature instanceof EReference ? found.eGet(feature) : null;
            found = content instanceof List<?> list
                    ? pick(
                            list,
                            Integer.parseInt(Objects.toString(step.group(2), "0")),
                            Integer.parseInt(Objects.toString(step.group(3), "0")),
                            Objects.toString(step.group(4), ""))
                    : (EObject) content;
        }
        return found;
    }

    private static @Nullable EObject pick(List<?> siblings, int position, int formerSize, String key) {
        EObject atPosition = position < siblings.size() ? (EObject) siblings.get(position) : null;
        if (atPosition != null && key(atPosition).equals(key)) {
            return atPosition;
        }
        for (Object sibling : siblings) {
            if (sibling instanceof EObject element
                    && !key.isEmpty()
                    && key(element).equals(key)) {
                return element;
            }
        }
        return siblings.size() < formerSize ? null : atPosition;
    }

    /** Returns the element's name or, for an arc or edge, the names of what it joins. */
    private static String key(EObject element) {
        Stream<?> named = element instanceof Named ? Stream.of(element) : element.eCrossReferences().stream();
        return named.map(Named.class::cast)
                .map(Names::of)
                .collect(Collectors.joining("-"))
                .replaceAll("[^\\p{L}\\p{N}_.-]", "_");
    }
}
