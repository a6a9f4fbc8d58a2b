package org.loopwright.sbml;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.loopwright.expression.Syntax;
import org.loopwright.model.Annotated;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.meaning.Features;

/** Hands out names that both SBML and a study accept, and that are all different. */
public final class Identifiers {
    private static final int LONGEST = 90;

    private final Set<String> taken = new HashSet<>();
    private final Map<Object, String> given = new HashMap<>();

    private Identifiers() {}

    public static Identifiers forSbml() {
        return new Identifiers();
    }

    /** Keeps clear of the given names, and of those that a study reserves. */
    public static Identifiers forStudy(Collection<String> others) {
        var names = new Identifiers();
        names.taken.addAll(others);
        names.taken.addAll(List.of(Syntax.TIME, Syntax.INFINITY));
        return names;
    }

    /** Returns the identifier that the element had in SBML, or else its name. */
    public static String sbmlId(Annotated element) {
        return Features.isGiven(element, Literals.ANNOTATED__SBML_ID) ? element.getSbmlId() : element.getName();
    }

    /** Returns the owner's name, which is the wanted one or close to it. */
    String of(Object owner, String wanted) {
        return of(owner, wanted, Set.of());
    }

    /** @param avoided names that this owner may not have, though others may */
    public String of(Object owner, String wanted, Set<String> avoided) {
        return given.computeIfAbsent(owner, key -> {
            String name = wanted.substring(0, Math.min(LONGEST, wanted.length()))
                    .replaceAll("[^A-Za-z0-9_]", "_")
                    .replaceFirst("^(\\d|$)", "_$1");
            String free = name;
            for (int copy = 2; avoided.contains(free) || !taken.add(free); copy++) {
                free = name + "_" + copy;
            }
            return free;
        });
    }

    public String fresh(String wanted) {
        return of(new Object(), wanted);
    }
}
