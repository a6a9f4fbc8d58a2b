package org.loopwright.design.session;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.ecore.util.EContentAdapter;
import org.eclipse.jdt.annotation.Nullable;
import org.junit.jupiter.api.Test;
import org.loopwright.design.EditServices;
import org.loopwright.diagram.edit.Renaming;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Parameter;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Names;

class RenamesTest {
    private static final Path EXAMPLE = Path.of("../../examples/persistence.loop");

    private final Study study = StudyFiles.load(EXAMPLE);
    private final Parameter rate = study.getParameters().get(0);
    private final List<String> refusals = new ArrayList<>();
    private final Renames renames = new Renames(refusals::add);

    @Test
    void settingAnyNameEndsAsItsRenamingDoes() {
        assertEndsAsARenaming(element -> element.setName("other"));
    }

    @Test
    void aCompleteRenamingStaysAsItIs() {
        assertEndsAsARenaming(element -> Renaming.rename(element, "other"));
    }

    private void assertEndsAsARenaming(Consumer<Named> edit) {
        for (int i = 0; i < named(study).size(); i++) {
            Study renamed = StudyFiles.load(EXAMPLE);
            Renaming.rename(named(renamed).get(i), "other");
            Study edited = StudyFiles.load(EXAMPLE);
            Named element = named(edited).get(i);
            commit(edited, () -> edit.accept(element));
            assertArrayEquals(StudyFiles.bytes(renamed), StudyFiles.bytes(edited), Names.describe(element));
        }
    }

    @Test
    void undoAndRedoIncludeTheExpressions() {
        Command command = followUp(study, () -> rate.setName("k_on")).orElseThrow();
        command.execute();
        assertEquals("k_on", activationRate());
        command.undo();
        assertEquals("k_plus", activationRate());
        command.redo();
        assertEquals("k_on", activationRate());
    }

    @Test
    void aRefusedNameIsExplainedAndTakenBack() {
        byte[] before = StudyFiles.bytes(study);
        commit(study, () -> rate.setName("k_minus"));
        commit(study, () -> rate.eUnset(Literals.NAMED__NAME));
        assertTrue(refusals.get(0).startsWith("The name is also that of"), refusals.get(0));
        assertEquals("Give it a name.", refusals.get(1));
        assertArrayEquals(before, StudyFiles.bytes(study));
        commit(study, () -> rate.setName("k_on"));
        assertEquals("k_on", activationRate());
    }

    @Test
    void otherChangesNeedNoCommand() {
        assertFalse(followUp(study, () -> rate.setValue("1")).isPresent());
        assertFalse(followUp(study, () -> new EditServices().addCircuit(study)).isPresent());
        assertFalse(followUp(study, () -> {
                    rate.setName("gone");
                    study.getParameters().remove(rate);
                })
                .isPresent());
    }

    private String activationRate() {
        return study.getPathways().get(0).getReactions().get(2).getRate();
    }

    private static List<Named> named(Study root) {
        return Names.contents(root).stream()
                .filter(Named.class::isInstance)
                .map(Named.class::cast)
                .toList();
    }

    /** A transaction also reports the command's own changes, and would never end if they called for another. */
    private void commit(Study root, Runnable edit) {
        Command command = followUp(root, edit).orElseThrow();
        assertFalse(followUp(root, command::execute).isPresent());
    }

    private Optional<Command> followUp(Study root, Runnable edit) {
        List<@Nullable Notification> changes = new ArrayList<>();
        root.eAdapters().add(new EContentAdapter() {
            @Override
            public void notifyChanged(@Nullable Notification notification) {
                super.notifyChanged(notification);
                changes.add(notification);
            }
        });
        edit.run();
        return renames.after(changes);
    }
}
