package org.loopwright.experiment.result;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.base.Numbers;

/** An expectation and the value that it was held against. An absent bound is infinite. */
public record Check(String measure, double value, double atLeast, double atMost) {
    public boolean passed() {
        return value >= atLeast && value <= atMost;
    }

    /** Returns a phrase such as "rms at most 0.4". */
    public String demand() {
        List<String> bounds = new ArrayList<>();
        if (atLeast > Double.NEGATIVE_INFINITY) {
            bounds.add("at least " + Numbers.brief(atLeast));
        }
        if (atMost < Double.POSITIVE_INFINITY) {
            bounds.add("at most " + Numbers.brief(atMost));
        }
        return measure + " " + String.join(" and ", bounds);
    }

    public String outcome() {
        return (passed() ? "Met: " : "Not met: ") + demand() + "; it is " + Numbers.brief(value) + ".";
    }
}
