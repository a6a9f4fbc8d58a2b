package org.loopwright.fitting;

import java.util.Optional;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;

/** What a fit makes small. Several threads may call it at once. */
public interface Objective {
    /** Returns model minus target at every point. An {@link AnalysisException} rules the values out. */
    double[] residuals(double[] values, Monitor monitor);

    /** Returns the residuals, or nothing if the values are ruled out. */
    default Optional<double[]> tryResiduals(double[] values, Monitor monitor) {
        try {
            return Optional.of(residuals(values, monitor)).filter(found -> Double.isFinite(Fitter.rms(found)));
        } catch (AnalysisException | InputException ruledOut) {
            return Optional.empty();
        }
    }
}
