package org.loopwright.diagram.edit;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.model.Drive;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Network;
import org.loopwright.model.Parameter;
import org.loopwright.model.Quantity;
import org.loopwright.model.Reaction;
import org.loopwright.model.Scenario;
import org.loopwright.model.Setting;
import org.loopwright.model.Study;
import org.loopwright.model.Variation;
import org.loopwright.model.meaning.Names;

/** Renames an element in every expression, drive, measure and list of columns that uses its name. */
public final class Renaming {
    private Renaming() {}

    /** Returns why the element cannot have the name, if it cannot. */
    public static Optional<String> objection(Named element, String name) {
        if (name.isBlank()) {
            return Optional.of("Give it a name.");
        }
        return name.equals(element.getName())
                ? Optional.empty()
                : Names.objection(element, name).or(() -> capture(element, name));
    }

    /** A reaction's own parameter hides whatever else has its name, so a new name could change what a rate means. */
    private static Optional<String> capture(Named element, String name) {
        if (element.eContainer() instanceof Reaction reaction) {
            return Formula.in(reaction).stream()
                    .filter(formula -> formula.mentions(name))
                    .findFirst()
                    .map(formula -> "This reaction already uses " + name + " for something else. Choose another name.");
        }
        return uses(element).stream()
                .flatMap(formula -> hiding(formula.owner(), name).stream())
                .findFirst()
                .map(local -> "It is used where " + Names.describe(local) + " would hide it. Choose another name.");
    }

    public static void rename(Named element, String name) {
        Refusal.raise(objection(element, name));
        String old = Objects.toString(element.getName(), "");
        if (old.equals(name)) {
            return;
        }
        List<Formula> uses = uses(element);
        boolean isInput = element.eContainer() instanceof Network network
                && Names.inputs(network).contains(element);
        Runnable measures = MeasureNames.follow(Names.study(element));
        Runnable lists = NameLists.follow(Names.study(element));
        element.setName(name);
        uses.forEach(formula -> formula.rename(old, name));
        lists.run();
        measures.run();
        if (isInput) {
            renameDrives(Names.study(element), old, name);
        }
    }

    /** Returns the expressions in which the element's name means the element. */
    private static List<Formula> uses(Named element) {
        if (!(element instanceof Parameter || element instanceof Quantity) || element.getName() == null) {
            return List.of();
        }
        String name = element.getName();
        boolean isLocal = element.eContainer() instanceof Reaction;
        return Formula.in(Names.study(element)).stream()
                .filter(formula -> formula.mentions(name))
                .filter(formula -> hiding(formula.owner(), name)
                        .map(local -> local == element)
                        .orElse(!isLocal && isInScope(element, formula)))
                .toList();
    }

    /** A detection problem's readout lies outside the pathway, and may use its species. */
    private static boolean isInScope(Named element, Formula formula) {
        return EcoreUtil.isAncestor(element.eContainer(), formula.owner())
                || formula.attribute().getEType() == Literals.FORMULA
                        && Names.pathwayOf(formula.owner()).equals(Optional.of(element.eContainer()));
    }

    /** Returns the reaction's own parameter that the name means in the user's expressions, if it means one. */
    private static Optional<Parameter> hiding(EObject user, String name) {
        Stream<Parameter> visible = user instanceof Setting setting
                ? Stream.ofNullable(setting.getParameter())
                : user instanceof Variation variation
                        ? Stream.ofNullable(variation.getParameter())
                        : Names.enclosing(user, Reaction.class).stream()
                                .flatMap(reaction -> reaction.getParameters().stream());
        return visible.filter(
                        parameter -> parameter.eContainer() instanceof Reaction && name.equals(parameter.getName()))
                .findFirst();
    }

    /** A drive that also serves another network's input of the old name is kept, and copied for the new name. */
    private static void renameDrives(Study study, String old, String name) {
        boolean shared = Creation.inputNames(study).contains(old);
        for (EObject element : Names.contents(study)) {
            if (element instanceof Drive drive && old.equals(drive.getInput())) {
                List<Drive> drives = ((Scenario) drive.eContainer()).getDrives();
                if (drives.stream().noneMatch(other -> name.equals(other.getInput()))) {
                    Drive renamed = EcoreUtil.copy(drive);
                    renamed.setInput(name);
                    if (shared) {
                        drives.add(renamed);
                    } else {
                        drive.setInput(name);
                    }
                } else if (!shared) {
                    drives.remove(drive);
                }
            }
        }
    }
}
