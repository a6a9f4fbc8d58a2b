package org.loopwright.experiment.design;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.Lazy;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.kinetics.statistics.RandomStreams;

/**
 * Something that is made once for each combination of one input's varying parameters, when a run first draws it.
 * Several threads may share it.
 */
final class InputRuns<T> {
    private final Condition condition;
    private final List<Condition.Variant> variants;
    private final List<Lazy<T>> made;
    private final long seed;

    InputRuns(Condition condition, long seed, Function<Condition, T> maker) {
        this.condition = condition;
        this.seed = seed;
        variants = condition.variants();
        made = variants.stream()
                .map(variant -> new Lazy<>(() -> maker.apply(variant.condition())))
                .toList();
    }

    /** Returns what belongs to a run, and the run's random numbers. Runs for different purposes share nothing. */
    Drawn<T> draw(String purpose, int run) {
        UniformRandomProvider random = RandomStreams.of(seed, condition.name() + " " + purpose, run);
        return new Drawn<>(
                made.get(condition.draw(variants, random.nextLong(), run)).get(), random);
    }

    record Drawn<T>(T made, UniformRandomProvider random) {}
}
