package org.loopwright.antimony.write;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.expression.Syntax;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.Named;
import org.loopwright.model.Parameter;
import org.loopwright.model.Participant;
import org.loopwright.model.Pathway;
import org.loopwright.model.Reaction;
import org.loopwright.model.Study;
import org.loopwright.model.Variable;
import org.loopwright.model.meaning.Names;

/**
 * A copy of a pathway with the one space of names that Antimony has. A reaction's own parameters have become the
 * study's, and of the study's only those are left that the pathway uses, or that nothing does.
 */
public final class FlatPathway {
    final Study study;
    final Pathway pathway;

    private final Map<EObject, EObject> originals = new HashMap<>();
    private final Set<String> taken = new HashSet<>(Set.of(Syntax.TIME, Syntax.INFINITY));
    private final Predicate<String> isAllowed;

    /** @param isAllowed whether a name of letters, digits and _ may be written */
    FlatPathway(Pathway original, Predicate<String> isAllowed) {
        this.isAllowed = isAllowed;
        var copier = new EcoreUtil.Copier();
        study = (Study) copier.copy(Names.study(original));
        copier.copyReferences();
        copier.forEach((source, copy) -> originals.put(copy, source));
        pathway = (Pathway) copier.get(original);
        List<Named> values = Stream.<Named>concat(study.getParameters().stream(), Names.quantities(pathway).stream())
                .toList();
        values.forEach(value -> taken.add(Names.of(value)));
        dropOthersParameters();
        values.stream()
                .filter(value -> value.eContainer() != null && !isAllowed.test(Names.of(value)))
                .forEach(value -> Mentions.rename(value, fresh(Names.of(value)), study));
        Stream.<Named>concat(pathway.getReactions().stream(), pathway.getEvents().stream())
                .forEach(process -> process.setName(fresh(Names.of(process))));
        pathway.getReactions().forEach(this::flatten);
    }

    /** Flattens a pathway for the editor, where Antimony's keywords may be names. */
    public static FlatPathway of(Pathway pathway) {
        return new FlatPathway(pathway, name -> true);
    }

    private void dropOthersParameters() {
        Set<String> usedByAny = Mentions.within(study);
        Set<EObject> referred = Names.contents(study).stream()
                .flatMap(user -> user.eCrossReferences().stream())
                .collect(Collectors.toSet());
        Set<String> wanted = new HashSet<>(Mentions.within(pathway));
        study.getParameters().stream()
                .filter(parameter -> !usedByAny.contains(parameter.getName()) && !referred.contains(parameter))
                .forEach(parameter -> wanted.add(Names.of(parameter)));
        boolean grew = true;
        while (grew) {
            grew = wanted.addAll(study.getParameters().stream()
                    .filter(parameter -> wanted.contains(parameter.getName()))
                    .flatMap(Mentions::of)
                    .toList());
        }
        study.getParameters().removeIf(parameter -> !wanted.contains(parameter.getName()));
    }

    private void flatten(Reaction reaction) {
        for (Parameter own : List.copyOf(reaction.getParameters())) {
            String wanted = reaction.getName() + "_" + own.getName();
            reaction.getParameters().forEach(sibling -> taken.add(sibling.getName()));
            Mentions.rename(own, fresh(wanted), reaction);
        }
        study.getParameters().addAll(List.copyOf(reaction.getParameters()));
        Stream.concat(reaction.getReactants().stream(), reaction.getProducts().stream())
                .forEach(this::nameStoichiometry);
    }

    /** Only a number or a name may stand before a species. */
    void nameStoichiometry(Participant part) {
        String formula = Objects.toString(part.getStoichiometryFormula(), "").strip();
        if (!formula.isEmpty() && !Syntax.isName(formula) && !formula.matches("\\d+\\.?\\d*")) {
            part.setStoichiometryFormula(rule(((Reaction) part.eContainer()).getName() + "_stoichiometry", formula));
        }
    }

    /** Adds a variable that follows the formula, and returns its name. */
    String rule(String wanted, String formula) {
        Variable variable = LoopwrightFactory.eINSTANCE.createVariable();
        variable.setName(fresh(wanted));
        variable.setFormula(formula);
        pathway.getVariables().add(variable);
        return variable.getName();
    }

    /** Returns a name like the wanted one that nothing else has. */
    String fresh(String wanted) {
        String stem = wanted.replaceAll("[^\\p{L}\\p{N}_]", "_").replaceFirst("^(\\p{N}|$)", "_$1");
        if (!isAllowed.test(stem)) {
            stem = stem.replaceAll("\\W", "_") + "_";
        }
        String name = stem;
        for (int copy = 2; !taken.add(name); copy++) {
            name = stem + "_" + copy;
        }
        return name;
    }

    Optional<EObject> original(EObject copy) {
        return Optional.ofNullable(originals.get(copy));
    }

    /** Returns the study's elements by the names that the text has for them. */
    public Map<String, Named> originals() {
        Map<String, Named> named = new LinkedHashMap<>();
        Stream.concat(
                        study.getParameters().stream(),
                        pathway.eContents().stream().map(Named.class::cast))
                .forEach(copy -> original(copy).ifPresent(source -> named.put(Names.of(copy), (Named) source)));
        return named;
    }
}
