package org.loopwright.sbml;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.loopwright.expression.Syntax;

/** Hands out names that both SBML and a study accept, and that are all different. */
final class Identifiers {
    private final Set<String> taken = new HashSet<>(Set.of(Syntax.TIME, Syntax.INFINITY));
    private final Map<Object, String> given = new HashMap<>();

    /** Returns the owner's name, which is the wanted one or close to it. */
    String of(Object owner, String wanted) {
        return given.computeIfAbsent(owner, key -> {
            String name = wanted.substring(0, Math.min(90, wanted.length()))
                    .replaceAll("[^A-Za-z0-9_]", "_")
                    .replaceFirst("^(\\d|$)", "_$1");
            String free = name;
            for (int copy = 2; !taken.add(free); copy++) {
                free = name + "_" + copy;
            }
            return free;
        });
    }

    String fresh(String wanted) {
        return of(new Object(), wanted);
    }
}
