package org.loopwright.editor.document;

import java.util.Optional;
import org.eclipse.emf.ecore.change.ChangeDescription;
import org.eclipse.emf.ecore.change.util.ChangeRecorder;
import org.eclipse.gef.commands.Command;
import org.loopwright.model.Study;

/** One undoable step. It records whatever its operation does to the study, so no operation needs an inverse. */
public final class Edit extends Command {
    private final Study study;
    private final Runnable operation;
    private Optional<ChangeDescription> recorded = Optional.empty();

    public Edit(String label, Study study, Runnable operation) {
        super(label);
        this.study = study;
        this.operation = operation;
    }

    /** Runs the operation, the first time only. If it fails, its changes are taken back. */
    @Override
    public void execute() {
        if (recorded.isPresent()) {
            return;
        }
        var recorder = new ChangeRecorder(study);
        try {
            operation.run();
            recorded = Optional.of(recorder.endRecording());
        } catch (RuntimeException e) {
            recorder.endRecording().apply();
            throw e;
        } finally {
            recorder.dispose();
        }
    }

    boolean changedSomething() {
        return recorded.filter(change -> !change.getObjectChanges().isEmpty()).isPresent();
    }

    @Override
    public void undo() {
        recorded.ifPresent(ChangeDescription::applyAndReverse);
    }

    @Override
    public void redo() {
        undo();
    }
}
