package org.loopwright.antimony.edit;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.antimony.law.RateLaws;
import org.loopwright.antimony.read.Reading;
import org.loopwright.antimony.syntax.Token;
import org.loopwright.antimony.write.PathwayWriter;
import org.loopwright.model.Event;
import org.loopwright.model.Named;
import org.loopwright.model.Reaction;
import org.loopwright.model.meaning.Names;

/** Tells a new name from a deletion and an addition, so that what is renamed keeps its place and its references. */
final class Renames {
    private final Reading before;
    private final Reading after;
    private final Set<String> changed = new HashSet<>();
    private final List<Named> lost;
    private final List<Named> gained;

    Renames(Reading before, Reading after) {
        this.before = before;
        this.after = after;
        lost = onlyIn(before, after);
        gained = onlyIn(after, before);
        Stream.concat(lost.stream(), gained.stream()).forEach(element -> changed.add(element.getName()));
    }

    private static List<Named> onlyIn(Reading one, Reading other) {
        Set<String> names = other.symbols().keySet().stream().map(Names::of).collect(Collectors.toSet());
        return one.symbols().keySet().stream()
                .filter(element -> !names.contains(element.getName()))
                .collect(Collectors.toList());
    }

    /** Offers each element of the earlier reading its new name. Quantities go first, since reactions are known by them. */
    void forEach(BiConsumer<Named, String> rename) {
        for (Named old : lost) {
            Set<String> traits = traits(before, old);
            Map<Named, Long> shared = new LinkedHashMap<>();
            gained.stream()
                    .filter(next -> next.eClass() == old.eClass())
                    .forEach(next -> shared.put(
                            next,
                            traits(after, next).stream()
                                            .filter(traits::contains)
                                            .count()
                                    + (old.getDescription() != null
                                                    && old.getDescription().equals(next.getDescription())
                                            ? traits.size()
                                            : 0)));
            shared.entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .filter(best -> best.getValue() > 0 && 2 * best.getValue() >= traits.size())
                    .ifPresent(best -> {
                        gained.remove(best.getKey());
                        rename.accept(old, Names.of(best.getKey()));
                    });
        }
    }

    private Set<String> traits(Reading reading, Named element) {
        if (element instanceof Reaction reaction) {
            return Set.of("equation " + PathwayWriter.equation(reaction), "law " + RateLaws.text(reaction));
        }
        if (element instanceof Event event) {
            return Set.of(
                    "at " + event.getTrigger(),
                    "then "
                            + event.getAssignments().stream()
                                    .map(change -> change.getTarget().getName() + "=" + change.getFormula())
                                    .toList());
        }
        // Many species start at 0, so a definition says little unless it is all there is.
        Set<String> uses = phrases(reading, element.getName(), false);
        return uses.isEmpty() ? phrases(reading, element.getName(), true) : uses;
    }

    /** Returns the equations and formulas in which the name stands, with the changed names blanked out. */
    private Set<String> phrases(Reading reading, String name, boolean own) {
        return reading.script().statements.stream()
                .filter(statement -> statement.subject().name.equals(name) == own)
                .map(statement -> statement.tokens().stream()
                        .map(Token::text)
                        .filter(word -> !word.equals("$"))
                        .map(word -> word.equals(name) ? "?" : changed.contains(word) ? "_" : word)
                        .collect(Collectors.joining(" ")))
                .flatMap(statement -> Stream.of(statement.split("[:;]")))
                .map(String::strip)
                .filter(phrase -> phrase.contains("?"))
                .collect(Collectors.toSet());
    }
}
