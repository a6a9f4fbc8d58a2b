package org.loopwright.model.validation;

import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.model.Fit;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Pathway;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.Sweep;
import org.loopwright.model.Target;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.meaning.Wiring;

/** The rules of fits. */
@NonNullByDefault({})
final class FitRules extends Rules {
    FitRules(Values values, Consumer<Problem> problems) {
        super(values, problems);
    }

    @Override
    public Void caseFit(Fit fit) {

        errorIf(fit.getFree().isEmpty(), fit, "No parameter is free. Add one to fit.");
        errorIf(
                fit.getStarts() < 1 || fit.getStarts() > Limits.LIST_VALUES,
                fit,
                "'starts' must be from 1 to " + Numbers.count(Limits.LIST_VALUES) + ".");
        errorIf(
                fit.getTarget() == Target.MEAN_LHAT && fit.getDetection().getPromoter() == null,
                fit,
                "L_hat needs a factor and a promoter. Choose them in detection '"
                        + (fit.getDetection() == null ? "" : fit.getDetection().getName()) + "', or fit to meanL.");
        errorIf(
                fit.getTarget() == Target.DATA
                        && !(fit.getSweeps().isEmpty() && fit.getChecks().isEmpty()),
                fit,
                "Measured data cannot be swept. Add an input for each column of the data instead.");
        if (fit.getInputs().isEmpty() && fit.getTarget() != Target.DATA) {
            needsOneSignal(fit);
        }
        noRepeats(fit.getFree(), FreeParameter::getParameter, "This parameter is already free. Keep one.");
        noRepeats(fit.getSweeps(), Sweep::getParameter, "This parameter is already swept. Keep one.");
        return null;
    }

    /**
     * With no input of the fit's own, the hypotheses drive the pathway and the circuit alike. But if the pathway has a
     * signal of its own, each follows its own signals.
     */
    private void needsOneSignal(Fit fit) {
        Pathway pathway = fit.getDetection().getPathway();
        if (pathway == null
                || pathway.getSpecies().stream()
                        .noneMatch(species -> species.getKind() == SpeciesKind.INPUT && species.getSignal() != null)) {
            return;
        }
        Map<Node, Species> followed =
                Wiring.of(fit.getCircuit(), pathway).map(Wiring::followed).orElse(Map.of());
        for (Node node : fit.getCircuit().getNodes()) {
            boolean differs = !followed.containsKey(node)
                    && node.getKind() == NodeKind.INPUT
                    && pathway.getSpecies().stream()
                            .anyMatch(species -> species.getKind() == SpeciesKind.INPUT
                                    && Objects.equals(species.getName(), node.getName())
                                    && species.getSignal() != node.getSignal());
            errorIf(
                    differs,
                    fit,
                    "The pathway and the circuit would get different signals on '" + node.getName()
                            + "'. Add an input that drives it.");
        }
    }
}
