package org.loopwright.fitting;

import org.loopwright.base.Monitor;

/** What a fit makes small. Several threads may call it at once. */
public interface Objective {
    /** Returns model minus target at every point. An {@link AnalysisException} rules the values out. */
    double[] residuals(double[] values, Monitor monitor);
}
