package org.loopwright.antimony.edit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.antimony.read.Reading;
import org.loopwright.antimony.syntax.Remark;
import org.loopwright.antimony.syntax.Symbol;
import org.loopwright.antimony.syntax.TextException;
import org.loopwright.antimony.write.Mentions;
import org.loopwright.diagram.edit.Deletion;
import org.loopwright.diagram.edit.Renaming;
import org.loopwright.model.Event;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Parameter;
import org.loopwright.model.Pathway;
import org.loopwright.model.Quantity;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/**
 * Carries the difference between two readings of a pathway's text into the pathway. What both say alike is left
 * alone, and so is all that neither says.
 */
final class Merge {
    private final Pathway pathway;
    private final Study study;
    private final Reading before;
    private final Reading after;

    /** The study's elements, by their names in the text. */
    private final Map<String, Named> own = new HashMap<>();

    private final Map<String, Named> earlier = new LinkedHashMap<>();
    private final List<Remark> warnings = new ArrayList<>();
    private final Meanings meanings = new Meanings(this::counterpart);

    Merge(Pathway pathway, Map<String, Named> originals, Reading before, Reading after) {
        this.pathway = pathway;
        this.before = before;
        this.after = after;
        study = Names.study(pathway);
        study.getParameters().forEach(parameter -> own.put(Names.of(parameter), parameter));
        own.putAll(originals);
    }

    /** Returns a warning for each thing that stays although the text drops it. */
    List<Remark> apply() {
        shareOwnParameters();
        new Renames(before, after).forEach(this::rename);
        before.symbols().keySet().forEach(element -> earlier.put(element.getName(), element));
        Map<Symbol, List<Object>> was = meaningsOf(before);
        Map<Symbol, List<Object>> is = meaningsOf(after);
        after.symbols().forEach((element, symbol) -> {
            boolean same = earlier.containsKey(element.getName())
                    && is.get(symbol).equals(was.get(before.symbols().get(earlier.get(element.getName()))));
            update(element, symbol, same);
        });
        // The text may hold a rule that was only made up for it, or one that the diagram has deleted since.
        Set<String> used = Mentions.within(pathway);
        after.symbols().keySet().stream()
                .filter(element -> !isProcess(element) && used.contains(element.getName()))
                .forEach(this::counterpart);
        relink();
        removeDropped();
        updateModel();
        return warnings;
    }

    private static boolean isProcess(Named element) {
        return element instanceof Reaction || element instanceof Event;
    }

    /** The two directions of a reversible reaction may be one reaction in the study, so they count as one. */
    private static Map<Symbol, List<Object>> meaningsOf(Reading reading) {
        Map<Symbol, List<Object>> all = new HashMap<>();
        reading.symbols()
                .forEach((element, symbol) ->
                        all.computeIfAbsent(symbol, key -> new ArrayList<>()).add(Meanings.of(element)));
        return all;
    }

    /** A reaction's own parameters stay so until a formula that uses them is edited, and then take their names in the text. */
    private void shareOwnParameters() {
        Map<String, Named> locals = new LinkedHashMap<>(own);
        locals.values().removeIf(element -> !(element.eContainer() instanceof Reaction));
        Map<String, Set<List<Object>>> was = usesIn(before);
        Map<String, Set<List<Object>>> is = usesIn(after);
        Set<EObject> edited = locals.keySet().stream()
                .filter(name -> !Objects.equals(was.get(name), is.get(name)))
                .map(name -> locals.get(name).eContainer())
                .collect(Collectors.toSet());
        locals.values().removeIf(local -> !edited.contains(local.eContainer()));
        locals.forEach((name, local) -> Mentions.rename(local, name, local.eContainer()));
        pathway.getReactions().stream()
                .filter(edited::contains)
                .forEach(reaction -> study.getParameters().addAll(List.copyOf(reaction.getParameters())));
    }

    /** Returns the meanings of the elements that use each name. */
    private static Map<String, Set<List<Object>>> usesIn(Reading reading) {
        Map<String, Set<List<Object>>> uses = new HashMap<>();
        for (Named user : reading.symbols().keySet()) {
            List<Object> meaning = Meanings.of(user);
            Mentions.within(user)
                    .forEach(name ->
                            uses.computeIfAbsent(name, key -> new HashSet<>()).add(meaning));
        }
        return uses;
    }

    private void rename(Named read, String name) {
        String old = Names.of(read);
        if (own.containsKey(old)
                && !own.containsKey(name)
                && Renaming.objection(own.get(old), name).isEmpty()) {
            Renaming.rename(own.get(old), name);
            own.put(name, own.remove(old));
            Mentions.rename(read, name, before.study());
        }
    }

    private void update(Named read, Symbol symbol, boolean meansTheSame) {
        if (meansTheSame && !own.containsKey(read.getName())) {
            return;
        }
        Named element = counterpart(read);
        Named was = Optional.ofNullable(earlier.get(read.getName()))
                .filter(old -> old.eClass() == read.eClass())
                .orElseGet(() -> (Named) EcoreUtil.create(read.eClass()));
        updateLabels(read, element, was, symbol);
        if (meansTheSame || read instanceof Parameter && !symbol.hasValue()) {
            return;
        }
        meanings.copy(read, element, was);
        if (element instanceof Species input
                && input.getKind() == SpeciesKind.INPUT
                && (((Species) read).getKind() != SpeciesKind.FIXED || symbol.rateRule.isPresent())) {
            warnings.add(Remark.warning(
                    symbol.place,
                    "'" + input.getName() + "' stays an input, which follows its signal. "
                            + "To change that, choose another kind in the table of species."));
        }
    }

    /** A description outlives its comment, since a pasted model has none. An empty comment clears it. */
    private static void updateLabels(Named read, Named element, Named was, Symbol symbol) {
        for (EAttribute attribute : read.eClass().getEAllAttributes()) {
            boolean isSaid = attribute != Literals.NAMED__NAME
                    && (attribute != Literals.NAMED__DESCRIPTION || !symbol.comments.isEmpty());
            if (isSaid
                    && Meanings.standsAlone(attribute)
                    && !Objects.equals(read.eGet(attribute), was.eGet(attribute))) {
                Meanings.copy(read, element, attribute);
            }
        }
    }

    /** Returns the study's element for one of the text, and makes it if there is none of that kind. */
    private Named counterpart(Named read) {
        Optional<Named> old = Optional.ofNullable(own.get(read.getName()));
        if (old.isPresent() && old.get().eClass() == read.eClass()) {
            return old.get();
        }
        Named made = (Named) EcoreUtil.create(read.eClass());
        read.eClass().getEAllAttributes().forEach(attribute -> Meanings.copy(read, made, attribute));
        old.ifPresent(replaced -> {
            makeRoom(replaced, read);
            made.setDescription(replaced.getDescription());
        });
        EObject container = made instanceof Parameter ? study : pathway;
        @SuppressWarnings("unchecked")
        List<Named> siblings = (List<Named>) container.eGet(read.eContainmentFeature());
        siblings.add(made);
        own.put(read.getName(), made);
        return made;
    }

    private void makeRoom(Named old, Named read) {
        Optional<Named> outsider = Users.of(old).filter(user -> !isInText(user)).findFirst();
        if (outsider.isPresent()) {
            throw new TextException(
                    after.symbols().get(read).place,
                    "The text makes '" + read.getName() + "' a "
                            + Names.words(read.eClass().getName()) + ", but " + Names.describe(outsider.get())
                            + " needs it as a "
                            + Names.words(old.eClass().getName()) + ". Choose another name, or change it there first.");
        }

        EcoreUtil.remove(old);
    }

    private boolean isInText(Named element) {
        return element.eContainer() == pathway
                || element instanceof Parameter && after.script().symbols.containsKey(element.getName());
    }

    private void removeDropped() {
        Set<String> kept = after.symbols().keySet().stream().map(Names::of).collect(Collectors.toSet());
        List<Named> dropped = earlier.keySet().stream()
                .filter(name -> !kept.contains(name) && own.containsKey(name))
                .map(own::get)
                .collect(Collectors.toList());
        List<Named> free = dropped.stream().filter(Merge::isProcess).toList();
        do {
            dropped.removeAll(free);
            Deletion.delete(free);
            free = dropped.stream()
                    .filter(element -> Users.of(element).findAny().isEmpty())
                    .toList();
        } while (!free.isEmpty());
        dropped.stream()
                .filter(Quantity.class::isInstance)
                .forEach(held -> warnings.add(new Remark(
                        false,
                        0,
                        0,
                        "'" + held.getName()
                                + "' stays in the pathway, because "
                                + Names.describe(Users.of(held).findFirst().orElseThrow())
                                + " needs it. To delete it all the same, use the diagram or the table of species.")));
    }

    /** Mends what still points at an element that has become one of another kind. */
    private void relink() {
        pathway.getReactions()
                .forEach(reaction -> reaction.getModifiers()
                        .removeIf(drawn ->
                                drawn.getSpecies() != null && drawn.getSpecies().eContainer() == null));
        for (Event event : pathway.getEvents()) {
            event.getAssignments().stream()
                    .filter(change ->
                            change.getTarget() != null && change.getTarget().eContainer() == null)
                    .forEach(change -> change.setTarget(
                            own.get(change.getTarget().getName()) instanceof Quantity next ? next : null));
        }
    }

    private void updateModel() {
        for (EAttribute attribute : Literals.ANNOTATED.getEAllAttributes()) {
            boolean isSaid = attribute == Literals.NAMED__NAME
                    ? after.script()
                            .name
                            .filter(name -> Renaming.objection(pathway, name).isEmpty())
                            .isPresent()
                    : after.pathway().eIsSet(attribute);
            if (isSaid
                    && !Objects.equals(
                            after.pathway().eGet(attribute), before.pathway().eGet(attribute))) {
                Meanings.copy(after.pathway(), pathway, attribute);
            }
        }
        after.script()
                .timeUnit
                .filter(unit -> !after.script().timeUnit.equals(before.script().timeUnit))
                .ifPresent(study::setTimeUnit);
    }
}
