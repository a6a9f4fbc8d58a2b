package org.loopwright.design.session;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.common.notify.Notifier;
import org.eclipse.emf.edit.command.ChangeCommand;
import org.loopwright.diagram.edit.Refusal;
import org.loopwright.diagram.edit.Renaming;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/**
 * Makes a {@link Renaming} of each name that a transaction has merely set, as Sirius's property sheets and forms do.
 * A renaming that is already complete stays as it is, because nothing uses the old name any more.
 */
final class Renames {
    private final Consumer<String> refusals;

    /** The names just refused. Taking one back is reported as the next change, and is no renaming. */
    private final Map<Named, String> refused = new HashMap<>();

    Renames(Consumer<String> refusals) {
        this.refusals = refusals;
    }

    /** Returns the command that must follow the changes, if they gave an element of a study another name. */
    Optional<Command> after(List<?> changes) {
        Map<Named, String> oldNames = new LinkedHashMap<>();
        for (Object change : changes) {
            if (change instanceof Notification set
                    && set.getFeature() == Literals.NAMED__NAME
                    && set.getNotifier() instanceof Named element) {
                oldNames.putIfAbsent(element, Objects.toString(set.getOldValue(), ""));
            }
        }
        refused.forEach(oldNames::remove);
        refused.clear();
        oldNames.entrySet().removeIf(old -> !isRenamed(old.getKey(), old.getValue()));
        if (oldNames.isEmpty()) {
            return Optional.empty();
        }
        List<Notifier> studies = oldNames.keySet().stream()
                .<Notifier>map(Names::study)
                .distinct()
                .toList();
        return Optional.of(new ChangeCommand(studies) {
            @Override
            protected void doExecute() {
                oldNames.forEach(Renames.this::complete);
            }
        });
    }

    /** An element gets its first name when it is made or loaded, and then nothing uses an old one. */
    private static boolean isRenamed(Named element, String old) {
        return !old.isEmpty()
                && !old.equals(element.getName())
                && Names.enclosing(element, Study.class).isPresent();
    }

    /** A refusal only restores the old name. Cancelling the transaction would leave the refused one in the diagram. */
    private void complete(Named element, String old) {
        String name = Objects.toString(element.getName(), "");
        element.setName(old);
        try {
            Renaming.rename(element, name);
        } catch (Refusal e) {
            refused.put(element, name);
            refusals.accept(Objects.toString(e.getMessage()));
        }
    }
}
