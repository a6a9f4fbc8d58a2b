package org.loopwright.synthesis.stepping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.loopwright.kinetics.statistics.RandomStreams;
import org.loopwright.synthesis.stepping.Gene.Regulator;

/**
 * Simulates genes in fixed time steps, many runs side by side. Counts stay whole: in a step, births are Poisson and
 * deaths binomial. The cost does not grow with the counts, nor with how busy the upstream species are. A gene sees the
 * genes before it through the whole step, and itself and those after it as they were at the step's start.
 *
 * <p>It keeps its tables from call to call, so each thread needs its own.
 */
public final class SteppingSimulator {
    private static final int MOST_MOLECULES = 1 << 28;
    private static final int NOISE_MASK = 0xFFFF;

    /** Each half of these holds every 16-bit number once. A gene's step reads on from a random place. */
    private static final int[] NOISE = noise();

    private final List<float[]> tables = new ArrayList<>();
    private int tablesInUse;

    private static int[] noise() {
        int[] births = PermutationSampler.natural(NOISE_MASK + 1);
        int[] deaths = births.clone();
        UniformRandomProvider random = RandomStreams.of(0, "steps", 0);
        ArraySampler.shuffle(random, births);
        ArraySampler.shuffle(random, deaths);
        Arrays.setAll(births, i -> births[i] | deaths[i] << 16);
        return births;
    }

    public Outcomes run(GeneNetwork network, Sample sample) {
        Outcomes all = run(network.genes(), network.output(), sample);
        for (int input = 1; input < network.byInput().size(); input++) {
            Outcomes own = run(network.byInput().get(input), network.output(), sample);
            for (int column = input; column < sample.columns(); column += sample.inputs()) {
                all.outputs()[column] = own.outputs()[column];
                for (int gene = 0; gene < all.made().length; gene++) {
                    all.made()[gene][column] = own.made()[gene][column];
                }
            }
        }
        return all;
    }

    private Outcomes run(List<Gene> genes, int output, Sample sample) {
        tablesInUse = 0;
        State[] states = new State[genes.size()];
        Arrays.setAll(states, gene -> new State(genes.get(gene), sample));
        for (State state : states) {
            state.tabulate(states);
        }
        float[] activity = new float[sample.columns()];
        var places = new SplitMix64(sample.seed());
        for (int step = 0; step < sample.steps(); step++) {
            long place = places.next();
            for (int gene = 0; gene < states.length; gene++) {
                states[gene].regulate(step, gene, states, activity, (int) (place >>> 32));
                states[gene].advance(activity, (int) place);
                place = Long.rotateLeft(place, 17) + gene;
            }
        }
        return new Outcomes(
                sample.inputs(),
                states[output].counts,
                Stream.of(states).map(state -> state.made).toArray(float[][]::new));
    }

    private float[] table() {
        if (tablesInUse == tables.size()) {
            tables.add(new float[Levels.COUNT]);
        }
        return tables.get(tablesInUse++);
    }

    /** One gene in every run of a sample. */
    private final class State {
        private final Gene gene;
        private final Sample sample;
        private final int upstream;
        private final double length;
        private final float basal;
        private final float maximum;
        private final float survival;
        private final float death;
        private final int ceiling;
        private final boolean switches;
        private final GeneNoise noise;
        private final float[][] responses;
        private final int[] counts;
        private final int[] courses;
        private final float[] made;

        State(Gene gene, Sample sample) {
            this.gene = gene;
            this.sample = sample;
            upstream = sample.upstream().size().species();
            double until = sample.upstream().size().until();
            length = until / sample.steps();
            basal = (float) (gene.basal() * length);
            maximum = (float) (gene.maximum() * length);
            survival = (float) (Gene.accumulated(gene.decay(), length) / length);
            death = (float) -FastMath.expm1(-gene.decay() * length);
            long linear = gene.regulators().stream().filter(Regulator::isLinear).count();
            // Responses are tabulated only up to a count that is as good as never reached.
            double reach = gene.initial()
                    + 2 * (gene.maximum() + gene.basal()) * Gene.accumulated(gene.decay(), until)
                    + 40 * gene.noise().burst();
            ceiling = (int) Math.min(
                    MOST_MOLECULES, gene.hasPool() ? Math.ceil(gene.pool()) : linear > 0 ? MOST_MOLECULES : reach);
            switches = gene.noise().switching() < Double.POSITIVE_INFINITY
                    && linear < gene.regulators().size();
            noise = new GeneNoise(gene.noise(), length, survival, switches ? sample.columns() : 0);
            responses = new float[gene.regulators().size()][];
            counts = new int[sample.columns()];
            courses = new int[counts.length];
            made = new float[counts.length];
            Arrays.fill(counts, gene.initial());
            Arrays.fill(courses, Levels.pack(0, Levels.of(gene.initial()), 0));
        }

        void tabulate(State[] states) {
            for (int i = 0; i < responses.length; i++) {
                Regulator regulator = gene.regulators().get(i);
                int source = regulator.source();
                double low = source < upstream ? sample.upstream().trough(source) : 1;
                double high = source < upstream ? sample.upstream().peak(source) : states[source - upstream].ceiling;
                responses[i] = table();
                Levels.tabulate(
                        regulator, gene.orGate(), Levels.of((float) low), Levels.of((float) high), responses[i]);
            }
        }

        /** Works out the gate's mean over the step. Only the Hill edges go through the promoter. */
        void regulate(int step, int own, State[] states, float[] activity, int place) {
            Arrays.fill(activity, 1);
            multiply(false, step, own, states, activity);
            if (gene.orGate()) {
                for (int column = 0; column < activity.length; column++) {
                    activity[column] = 1 - activity[column];
                }
            }
            if (switches) {
                for (int column = 0; column < activity.length; column++) {
                    activity[column] = noise.timeOn(column, activity[column], place + column);
                }
            }
            multiply(true, step, own, states, activity);
        }

        private void multiply(boolean linear, int step, int own, State[] states, float[] activity) {
            for (int i = 0; i < responses.length; i++) {
                Regulator regulator = gene.regulators().get(i);
                int source = regulator.source() - upstream;
                if (regulator.isLinear() != linear) {
                    continue;
                }
                if (source < 0) {
                    int[] read = sample.upstream().courses(regulator.source(), step, sample.fine());
                    multiplyByMean(responses[i], read, sample.firstRun() * sample.inputs(), activity);
                } else if (source < own) {
                    multiplyByMean(responses[i], states[source].courses, 0, activity);
                } else {
                    multiplyByLast(responses[i], states[source].courses, activity);
                }
            }
        }

        void advance(float[] activity, int place) {
            if (gene.hasPool()) {
                advancePool(activity, place);
            } else if (gene.noise().burst() > 1) {
                advanceInBursts(activity, place);
            } else {
                advancePlainly(activity, place);
            }
        }

        /** Most of a search is spent here. */
        private void advancePlainly(float[] activity, int place) {
            int[] now = counts;
            int[] course = courses;
            float[] sum = made;
            for (int column = 0; column < now.length; column++) {
                float expected = basal + maximum * activity[column];
                int bits = NOISE[place + column & NOISE_MASK];
                int count = now[column];
                count += Quantiles.poisson(expected * survival, bits) - Quantiles.binomial(count, death, bits >>> 16);
                count = Integer.compareUnsigned(count, ceiling) > 0 ? ceiling : count;
                sum[column] += expected;
                now[column] = count;
                course[column] = Levels.followedBy(course[column], count);
            }
        }

        private void advanceInBursts(float[] activity, int place) {
            for (int column = 0; column < counts.length; column++) {
                float expected = basal + maximum * activity[column];
                int bits = NOISE[place + column & NOISE_MASK];
                made[column] += expected;
                int left = counts[column] - Quantiles.binomial(counts[column], death, bits >>> 16);
                counts[column] = left + Math.min(ceiling - left, noise.inBursts(expected, bits));
                courses[column] = Levels.followedBy(courses[column], counts[column]);
            }
        }

        /** Each molecule of a pool is a two-state chain. Activating it makes no molecule. */
        private void advancePool(float[] activity, int place) {
            for (int column = 0; column < counts.length; column++) {
                double rate = gene.basal() + gene.maximum() * activity[column];
                double time = Gene.accumulated(rate + gene.decay(), length);
                int bits = NOISE[place + column & NOISE_MASK];
                counts[column] += Quantiles.binomial(ceiling - counts[column], (float) (rate * time), bits)
                        - Quantiles.binomial(counts[column], (float) (gene.decay() * time), bits >>> 16);
                courses[column] = Levels.followedBy(courses[column], counts[column]);
            }
        }
    }

    private static void multiplyByMean(float[] response, int[] courses, int offset, float[] activity) {
        for (int column = 0; column < activity.length; column++) {
            activity[column] *= Levels.mean(response, courses[offset + column]);
        }
    }

    private static void multiplyByLast(float[] response, int[] courses, float[] activity) {
        for (int column = 0; column < activity.length; column++) {
            activity[column] *= response[Levels.second(courses[column])];
        }
    }
}
