package org.loopwright.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loopwright.base.Limits;
import org.loopwright.base.Numbers;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Parameter;
import org.loopwright.model.Sweep;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** Every combination of the values of some sweeps, the last sweep varying fastest. With no sweep it has one point. */
public final class Grid {
    private final List<Parameter> parameters;
    private final List<double[]> axes = new ArrayList<>();
    private int size = 1;

    /** A parameter that the user has set keeps that one value. */
    public Grid(List<Sweep> sweeps, Values values, Consumer<String> warnings) {
        parameters = sweeps.stream().map(Sweep::getParameter).toList();
        for (Sweep sweep : sweeps) {
            boolean held = values.isOverridden(sweep.getParameter());
            if (held) {
                warnings.accept(Names.of(sweep.getParameter()) + " is set to "
                        + Numbers.brief(values.get(sweep.getParameter())) + ", and so is not swept.");
            }
            double[] axis = held
                    ? new double[] {values.get(sweep.getParameter())}
                    : values.numbers(sweep, Literals.SWEEP__VALUES);
            axes.add(axis);
            size *= axis.length;
            if (size > Limits.LIST_VALUES) {
                throw new ModelException(
                        sweep,
                        "With it the sweeps make more than the limit of " + Numbers.count(Limits.LIST_VALUES)
                                + " combinations. Use fewer values.");
            }
        }
    }

    public int size() {
        return size;
    }

    public List<String> names() {
        return parameters.stream().map(Names::of).toList();
    }

    public double[] axis(int index) {
        return axes.get(index);
    }

    public double[] point(int index) {
        double[] point = new double[axes.size()];
        for (int axis = point.length - 1, rest = index; axis >= 0; rest /= axes.get(axis--).length) {
            point[axis] = axes.get(axis)[rest % axes.get(axis).length];
        }
        return point;
    }

    public Values apply(int index, Values values) {
        double[] point = point(index);
        Values applied = values;
        for (int axis = 0; axis < point.length; axis++) {
            applied = applied.overriding(parameters.get(axis), point[axis]);
        }
        return applied;
    }

    /** Returns a phrase such as "alpha = 30". */
    public String label(int index) {
        double[] point = point(index);
        return IntStream.range(0, point.length)
                .mapToObj(axis -> names().get(axis) + " = " + Numbers.brief(point[axis]))
                .collect(Collectors.joining(", "));
    }
}
