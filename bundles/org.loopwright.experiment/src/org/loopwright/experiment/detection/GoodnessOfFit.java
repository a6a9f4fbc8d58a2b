package org.loopwright.experiment.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.loopwright.experiment.Setup;
import org.loopwright.inference.algebra.Dense;
import org.loopwright.inference.hypotheses.Likelihoods;
import org.loopwright.inference.hypotheses.ModelCheck;
import org.loopwright.inference.hypotheses.Residuals;

/** Collects the residuals of recorded cells, and warns if the model could not have produced them. */
public final class GoodnessOfFit {
    private final DetectorSetup detecting;

    /** By the place of the cells' own hypothesis; -1 for those whose condition is unknown. */
    private final Map<Integer, Residuals> sums = new TreeMap<>();

    public GoodnessOfFit(DetectorSetup detecting) {
        this.detecting = detecting;
    }

    /** @param truth the cell's hypothesis, or -1 */
    public void add(Likelihoods found, int truth) {
        int scored = truth >= 0 ? truth : Dense.indexOfMax(found.logsAt(found.times() - 1));
        sums.merge(truth, found.residuals().get(scored), Residuals::plus);
    }

    /** @param advice what to do about it, if the model does not fit */
    public void report(Setup setup, String advice) {
        List<String> all = new ArrayList<>();
        sums.forEach((truth, residuals) -> {
            List<String> complaints =
                    ModelCheck.complaints(residuals, detecting.detection.getSampling() != null, truth >= 0);
            if (!complaints.isEmpty()) {
                all.add((truth < 0
                                ? "Even under the likeliest hypothesis"
                                : "Under '" + detecting.hypotheses.get(truth).getName() + "'")
                        + ", " + String.join(", and ", complaints) + ".");
            }
        });
        setup.findings.facts().put("modelFits", all.isEmpty());
        if (all.isEmpty()) {
            setup.findings
                    .notes()
                    .add("The check of the model found nothing in these cells that it could not have produced.");
        } else {
            setup.monitor()
                    .warn("The model could not have produced these cells, so its posteriors may be too sure. "
                            + String.join(" ", all) + " " + advice);
        }
    }
}
