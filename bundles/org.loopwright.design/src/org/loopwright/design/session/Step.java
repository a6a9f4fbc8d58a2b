package org.loopwright.design.session;

import java.util.Optional;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.emf.common.notify.Notifier;
import org.eclipse.emf.edit.command.ChangeCommand;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;

/** One undoable step on a session's command stack. */
final class Step extends ChangeCommand {
    private final Runnable work;
    private Optional<RuntimeException> failure = Optional.empty();

    private Step(Notifier scope, Runnable work) {
        super(scope);
        this.work = work;
    }

    /** Runs work that changes only what lies in the scope. If it throws, nothing is changed and the exception is passed on. */
    static void run(EditingDomain domain, Notifier scope, String label, Runnable work) {
        var step = new Step(scope, work);
        step.setLabel(label);
        domain.getCommandStack().execute(step);
        if (step.failure.isPresent()) {
            throw step.failure.get();
        }
    }

    /** Cancelling rolls the transaction back, and leaves neither a step to undo nor an entry in the error log. */
    @Override
    public void execute() {
        super.execute();
        if (failure.isPresent() || getChangeDescription().getObjectChanges().isEmpty()) {
            throw new OperationCanceledException();
        }
    }

    @Override
    protected void doExecute() {
        try {
            work.run();
        } catch (InputException | AnalysisException e) {
            failure = Optional.of(e);
        }
    }
}
