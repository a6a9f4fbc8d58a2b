package org.loopwright.model.validation;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.model.Circuit;
import org.loopwright.model.Experiment;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.util.LoopwrightSwitch;

/** Checks that involve more than one attribute. A case runs only when the element's required features are given. */
abstract class Rules extends LoopwrightSwitch<@Nullable Void> {
    final Values values;
    private final Consumer<Problem> problems;

    Rules(Values values, Consumer<Problem> problems) {
        this.values = values;
        this.problems = problems;
    }

    final void errorIf(boolean wrong, EObject element, String advice) {
        if (wrong) {
            problems.accept(Problem.error(element, advice));
        }
    }

    final void warnIf(boolean doubtful, EObject element, String advice) {
        if (doubtful) {
            problems.accept(Problem.warning(element, advice));
        }
    }

    /** Reports each element whose key an earlier one has. */
    final <T extends EObject> void noRepeats(List<T> elements, Function<T, @Nullable Object> key, String advice) {
        Set<Object> seen = new HashSet<>();
        for (T element : elements) {
            Object value = key.apply(element);
            errorIf(value != null && !seen.add(value), element, advice);
        }
    }

    final void needsOutput(@Nullable Circuit circuit, Experiment user) {
        if (circuit != null) {
            errorIf(
                    circuit.getOutput() == null,
                    user,
                    "Circuit '" + circuit.getName() + "' has no output. Choose its output node.");
        }
    }
}
