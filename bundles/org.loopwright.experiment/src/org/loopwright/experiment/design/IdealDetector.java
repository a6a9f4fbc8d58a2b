package org.loopwright.experiment.design;

import java.util.Optional;
import org.loopwright.synthesis.ErrorRates;

record IdealDetector(Optional<ErrorRates> rates, String obstacle) {
    static IdealDetector of(DesignProblem problem) {
        return new IdealDetector(Optional.empty(), "todo");
    }
}
