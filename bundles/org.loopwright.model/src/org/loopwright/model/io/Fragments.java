package org.loopwright.model.io;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.model.Named;
import org.loopwright.model.meaning.Names;

/**
 * The addresses by which other files, such as a diagram's, point into a study:
 * //@pathways.0of1:sensing/@species.2of6:X. Each step has a position and a name, so it still finds its element after
 * either one was changed in another editor. A name that is gone from a list that has shrunk was deleted, not changed.
 */
final class Fragments {
    private static final Pattern STEP = Pattern.compile("@(?<feature>\\w+)(?:\\[name=['\"](?<name>[^'\"]*)['\"]]"
            + "|\\.(?<position>\\d{1,9})(?:of(?<size>\\d{1,9}))?(?::(?<key>.*))?)?");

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

    /** Returns what the fragment points to, or null. It also reads stock EMF's @species.2 and @species[name='X']. */
    static @Nullable EObject resolve(EObject root, String fragment) {
        String[] steps = fragment.split("/", -1);
        EObject found = steps.length > 1 && steps[0].isEmpty() && steps[1].matches("0?") ? root : null;
        for (int i = 2; i < steps.length && found != null; i++) {
            Matcher step = STEP.matcher(steps[i]);
            found = step.matches() ? follow(found, step) : null;
        }
        return found;
    }

    private static @Nullable EObject follow(EObject parent, Matcher step) {
        if (!(parent.eClass().getEStructuralFeature(step.group("feature")) instanceof EReference feature)
                || !feature.isContainment()) {
            return null;
        }
        String name = step.group("name");
        String position = step.group("position");
        if (!(parent.eGet(feature) instanceof List<?> siblings)) {
            return name == null && position == null ? (EObject) parent.eGet(feature) : null;
        }
        if (position != null) {
            return pick(
                    siblings,
                    Integer.parseInt(position),
                    Integer.parseInt(Objects.toString(step.group("size"), "0")),
                    Objects.toString(step.group("key"), ""));
        }
        for (Object sibling : siblings) {
            if (sibling instanceof Named named
                    && name != null
                    && URI.decode(name).equals(named.getName())) {
                return named;
            }
        }
        return null;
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
        // Without the list's former size, nothing says that the element was renamed.
        return siblings.size() < formerSize || formerSize == 0 && !key.isEmpty() ? null : atPosition;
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
