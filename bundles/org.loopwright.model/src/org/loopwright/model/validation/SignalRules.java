package org.loopwright.model.validation;

import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Signal;
import org.loopwright.model.StepTable;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Steps;
import org.loopwright.model.meaning.Values;

/** The rules of signals. */
@NonNullByDefault({})
final class SignalRules extends Rules {

    SignalRules(Values values, Consumer<Problem> problems) {
        super(values, problems);
    }

    @Override
    public Void caseSignal(Signal signal) {
        Steps.of(signal, values, 0);
        return null;
    }

    @Override
    public Void caseStepTable(StepTable table) {
        errorIf(
                Features.isGiven(table, Literals.STEP_TABLE__FILE)
                        && !table.getSteps().isEmpty(),
                table,
                "It has both a file and steps. Keep one.");
        return null;
    }
}
