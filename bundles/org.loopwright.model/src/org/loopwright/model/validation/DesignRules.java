package org.loopwright.model.validation;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.model.Design;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Truth;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;

/** The rules of Design experiments. */
@NonNullByDefault({})
final class DesignRules extends Rules {
    private static final int MOST_GENES = 3;
    private static final int MOST_EFFORT = 1000;

    DesignRules(Values values, Consumer<Problem> problems) {
        super(values, problems);
    }

    @Override
    public Void caseDesign(Design design) {
        Stream.of(Truth.POSITIVE, Truth.NEGATIVE)
                .filter(truth -> design.getInputs().stream().noneMatch(input -> input.getTruth() == truth))
                .findFirst()
                .ifPresent(
                        truth -> errorIf(
                                true,
                                design,
                                "None of its inputs has the truth '" + truth.getLiteral()
                                        + "', so there is nothing to decide. Give it at least one input with truth=\"positive\" and one with truth=\"negative\"."));
        errorIf(
                values.number(design, Literals.DESIGN__BUDGET, 1) < 1,
                design,
                "No circuit can decide on a budget of less than one molecule. Raise 'budget'.");
        errorIf(
                Arrays.stream(values.numbers(design, Literals.DESIGN__BUDGETS))
                        .anyMatch(budget -> !(budget >= 1 && Double.isFinite(budget))),
                design,
                "Each of the 'budgets' must be finite and at least one molecule.");
        errorIf(
                values.number(design, Literals.DESIGN__EFFORT) > MOST_EFFORT,
                design,
                "'effort' must be at most " + MOST_EFFORT + ".");
        errorIf(
                design.getGenes() < 0 || design.getGenes() > MOST_GENES,
                design,
                "'genes' must be from 0 to " + MOST_GENES + ".");
        if (design.getGenes() > 0) {
            checkSearch(design);
        } else {
            errorIf(
                    design.getFree().isEmpty(),
                    design,
                    "It has nothing to choose. Give 'genes', or add a free parameter.");
            needsOutput(design.getCircuit(), design);
            noRepeats(design.getFree(), FreeParameter::getParameter, "This parameter is already free. Keep one.");
        }
        return null;
    }

    private void checkSearch(Design design) {
        errorIf(
                !Features.isGiven(design, Literals.DESIGN__BUDGET),
                design,
                "It adds genes but has no 'budget'. Give the number of molecules that they may make.");
        errorIf(
                design.getReads().isEmpty() && design.getCircuit().getOutput() == null,
                design,
                "The added genes have nothing to read. Choose nodes in 'reads'.");
        errorIf(
                !design.getFree().isEmpty(),
                design,
                "The circuit's own nodes stay as they are while genes are added. Remove 'genes' or the free parameters.");
        errorIf(
                values.number(design, Literals.DESIGN__BURST) < 1,
                design,
                "A burst has at least one molecule. Raise 'burst' to 1 or more.");
    }
}
