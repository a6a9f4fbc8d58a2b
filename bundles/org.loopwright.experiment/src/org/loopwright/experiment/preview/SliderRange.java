package org.loopwright.experiment.preview;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Parameter;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/**
 * The values that a slider gives a parameter: from a hundredth of its own value to a hundred times that, evenly in the
 * logarithm. One that is 0 goes evenly up to 1, or to 100 if it is a count.
 *
 * @param name the parameter, as a setting names it
 * @param isCount whether it gives a number of molecules, which must be whole
 */
public record SliderRange(String name, String description, double own, boolean isCount) {
    /** The highest position of a slider. */
    public static final int STEPS = 400;

    private static final double DECADES = 2;
    private static final int DIGITS = 3;

    private static final Set<EAttribute> COUNTS =
            Set.of(Literals.SPECIES__INITIAL, Literals.NODE__INITIAL, Literals.NODE__POOL, Literals.PULSE_TRAIN__COUNT);

    /** Returns a range for each parameter that bears on the subject and is a finite number. Those made of others follow them. */
    public static List<SliderRange> of(Subject subject) {
        List<EObject> parts = subject.parts();
        Set<String> used = names(subject.study(), parts, attribute -> true);
        Set<String> counts = names(subject.study(), parts, COUNTS::contains);
        List<SliderRange> ranges = new ArrayList<>();
        for (Parameter parameter : Names.parameters(subject.study())) {
            if (parameter.eContainer() instanceof Study
                    ? used.contains(parameter.getName())
                    : parts.contains(parameter)) {
                number(Objects.toString(parameter.getValue(), ""))
                        .ifPresent(value -> ranges.add(new SliderRange(
                                Names.of(parameter),
                                Objects.toString(parameter.getDescription(), ""),
                                value,
                                counts.contains(parameter.getName()) && value == Math.rint(value))));
            }
        }
        return ranges;
    }

    /** Reads a finite number, which may be written as a sum or a fraction. */
    public static Optional<Double> number(String text) {
        try {
            return Optional.of(Expression.parse(text))
                    .filter(value -> value.names().isEmpty())
                    .map(value -> value.evaluate(new double[0]))
                    .filter(Double::isFinite);
        } catch (InputException unfinished) {
            return Optional.empty();
        }
    }

    /** Returns the names that the attributes use, directly or through parameters. */
    private static Set<String> names(Study study, List<EObject> users, Predicate<EAttribute> attributes) {
        Set<String> names = new HashSet<>();
        Set<String> found = words(users.stream(), attributes);
        while (names.addAll(found)) {
            found = words(
                    study.getParameters().stream().filter(parameter -> names.contains(parameter.getName())),
                    attribute -> true);
        }
        return names;
    }

    private static Set<String> words(Stream<? extends EObject> users, Predicate<EAttribute> attributes) {
        return users.flatMap(user -> user.eClass().getEAllAttributes().stream()
                        .filter(Features::isExpression)
                        .filter(attributes)
                        .flatMap(attribute -> Stream.of(
                                Objects.toString(user.eGet(attribute), "").split("[^\\p{L}\\p{N}_]+"))))
                .collect(Collectors.toSet());
    }

    public double valueAt(int position) {
        if (position == positionOf(own)) {
            return own;
        }
        double share = (double) position / STEPS;
        double value = own == 0 ? share * highestFromZero() : own * Math.pow(10, DECADES * (2 * share - 1));
        return Double.parseDouble(Numbers.rounded(isCount ? Math.rint(value) : value, DIGITS));
    }

    /** Returns the nearest position; a value out of range is at an end. */
    public int positionOf(double value) {
        double share = own == 0 ? value / highestFromZero() : (Math.log10(Math.max(0, value / own)) / DECADES + 1) / 2;
        return (int) Math.round(STEPS * Math.max(0, Math.min(1, share)));
    }

    private double highestFromZero() {
        return isCount ? 100 : 1;
    }
}
