package org.loopwright.synthesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.loopwright.synthesis.Topology.Link;
import org.loopwright.synthesis.stepping.Gene;
import org.loopwright.synthesis.stepping.Gene.Regulator;
import org.loopwright.synthesis.stepping.GeneNetwork;
import org.loopwright.synthesis.stepping.Outcomes;
import org.loopwright.synthesis.stepping.Sample;
import org.loopwright.synthesis.stepping.SteppingSimulator;
import org.loopwright.synthesis.stepping.Upstream;

/**
 * The circuits of one topology. Their coordinates are free of units, and the same in every topology, so that a changed
 * shape can start from its parent's point.
 *
 * <p>Making more of a gene, with the thresholds that read it raised alike, changes only its noise. So the coordinates
 * give each gene a share of the molecules, and each threshold as a part of what its gene can reach. A nearly noiseless
 * pilot run then sets the rates that spend the budget, and the optimiser need not feel its way along that constraint.
 */
public final class AddedGenes implements CircuitFamily {
    /** The logarithm of the molecules that the pilot run aims at. It is set by the budget, and not tuned. */
    private static final int SPENDING = 0;

    private static final int DECAY = 0;
    private static final int SHARE = 1;
    private static final int LEAK = 2;
    private static final int THRESHOLD = 0;
    private static final int EXPONENT = 1;
    private static final int WEIGHT = 2;
    private static final int PER_PART = 3;

    private static final int PILOT_RUNS = 20;
    private static final double PILOT_MOLECULES = 1e5;
    private static final double LEAST_ACTIVITY = 1e-3;
    private static final double MOST_DECAYS_A_STEP = 1.5;
    private static final double MOST_LEAK = 0.3;

    /** A link must cut the error by about this share to earn its place. */
    private static final double PRICE_OF_A_LINK = 0.025;

    private final Topology topology;
    private final Space space;
    private final List<Integer> order;
    private final List<List<Link>> regulators;
    private final boolean[] leaks;
    private final Sample pilot;

    /**
     * What all topologies of a search share.
     *
     * @param names the names of the genes, from the one farthest upstream to the output
     */
    public record Space(Upstream upstream, double steepest, Gene.Noise noise, List<String> names) {}

    public AddedGenes(Topology topology, Space space) {
        this.topology = topology;
        this.space = space;
        order = topology.order();
        regulators =
                IntStream.range(0, topology.genes()).mapToObj(topology::into).toList();
        // Only a gene that waits on its own product needs a leak to get going.
        leaks = new boolean[topology.genes()];
        topology.links().stream()
                .filter(link -> !link.represses() && topology.isInCycle(link))
                .forEach(link -> leaks[link.target()] = true);
        pilot = Sample.first(space.upstream, PILOT_RUNS, false);
    }

    public Topology topology() {
        return topology;
    }

    /** Returns a point in the middle of the space. */
    double[] centre(double budget) {
        double[] point = new double[of(new Link(topology.reads() + Topology.MOST_GENES, 0, false), 0)];
        Arrays.fill(point, 0.5);
        point[SPENDING] = FastMath.log(budget);
        return point;
    }

    private static int of(int gene, int what) {
        return 1 + gene * PER_PART + what;
    }

    private static int of(Link link, int what) {
        return of(Topology.MOST_GENES * (1 + link.source()) + link.target(), what);
    }

    @Override
    public int[] tuned() {
        IntStream.Builder tuned = IntStream.builder();
        for (int gene = 0; gene < topology.genes(); gene++) {
            tuned.add(of(gene, DECAY));
            if (gene > 0) {
                tuned.add(of(gene, SHARE));
            }
            if (leaks[gene]) {
                tuned.add(of(gene, LEAK));
            }
        }
        for (Link link : topology.links()) {
            tuned.add(of(link, THRESHOLD)).add(of(link, EXPONENT));
            if (topology.hasOrGate(link.target())) {
                tuned.add(of(link, WEIGHT));
            }
        }
        return tuned.build().toArray();
    }

    /** Returns the tuned coordinates of which a point of the parent's says nothing. */
    int[] newSince(AddedGenes parent) {
        var inherited = new BitSet();
        Arrays.stream(parent.tuned()).forEach(inherited::set);
        topology.links().stream()
                .filter(link -> !parent.topology.links().contains(link))
                .forEach(link -> inherited.clear(of(link, THRESHOLD)));
        return Arrays.stream(tuned()).filter(index -> !inherited.get(index)).toArray();
    }

    @Override
    public Optional<GeneNetwork> circuit(double[] point, SteppingSimulator simulator) {
        double until = space.upstream.size().until();
        double[] rates = new double[topology.genes()];
        Arrays.fill(rates, PILOT_MOLECULES / until);
        Outcomes outcomes = simulator.run(network(point, rates, Gene.Noise.NONE), pilot);
        double[] costs = new double[pilot.inputs()];
        for (int place = 0; place < rates.length; place++) {
            int gene = order.get(place);
            double[] made = new double[costs.length];
            double most = LEAST_ACTIVITY * PILOT_MOLECULES;
            for (int input = 0; input < costs.length; input++) {
                made[input] = outcomes.made(place, input);
                most = Math.max(most, made[input]);
            }
            double factor = (gene == 0 ? 1 : between(0.02, 50, point[of(gene, SHARE)])) / most;
            rates[gene] *= factor;
            Arrays.setAll(costs, input -> costs[input] + factor * made[input]);
        }
        double scale = FastMath.exp(point[SPENDING])
                / Math.max(1, Arrays.stream(costs).max().orElseThrow());
        Arrays.setAll(rates, gene -> rates[gene] * scale);
        return Optional.of(network(point, rates, space.noise));
    }

    /** @param rates the highest rate of each gene */
    private GeneNetwork network(double[] point, double[] rates, Gene.Noise noise) {
        List<Gene> genes = new ArrayList<>();
        for (int gene : order) {
            List<Link> links = regulators.get(gene);
            double leak = links.isEmpty() ? 1 : leaks[gene] ? fromZero(MOST_LEAK, point[of(gene, LEAK)]) : 0;
            genes.add(new Gene(
                    space.names.get(space.names.size() - order.size() + genes.size()),
                    rates[gene] * (1 - leak),
                    rates[gene] * leak,
                    decay(gene, point),
                    topology.hasOrGate(gene),
                    links.stream().map(link -> regulator(link, point, rates)).toList(),
                    Double.POSITIVE_INFINITY,
                    0,
                    links.isEmpty() ? new Gene.Noise(Double.POSITIVE_INFINITY, noise.burst()) : noise));
        }
        return new GeneNetwork(List.of(genes), genes.size() - 1);
    }

    private double decay(int gene, double[] point) {
        Upstream.Size size = space.upstream.size();
        return fromZero(MOST_DECAYS_A_STEP * size.steps() / size.until(), point[of(gene, DECAY)]);
    }

    private Regulator regulator(Link link, double[] point, double[] rates) {
        int gene = link.source() - topology.reads();
        double place = point[of(link, THRESHOLD)];
        double threshold;
        if (gene < 0) {
            double peak = space.upstream.peak(link.source());
            threshold = peak == 0
                    ? 1
                    : between(Math.max(space.upstream.trough(link.source()) / 4, peak / 1000), 3 * peak, place);
        } else {
            double reach = rates[gene]
                    * Gene.accumulated(decay(gene, point), space.upstream.size().until());
            threshold = reach * between(0.005, 2, place);
        }
        // The steepest response is so often the best that the top quarter of the range gives it.
        double exponent =
                between(Math.min(1, space.steepest), space.steepest, Math.min(1, point[of(link, EXPONENT)] / 0.75));
        return new Regulator(
                gene < 0 ? link.source() : topology.reads() + order.indexOf(gene),
                topology.hasOrGate(link.target()) ? weight(link, point) : 1,
                threshold,
                link.represses() ? -exponent : exponent);
    }

    private double weight(Link link, double[] point) {
        double heaviest = regulators.get(link.target()).stream()
                .mapToDouble(other -> point[of(other, WEIGHT)])
                .max()
                .orElseThrow();
        return between(1, 50, point[of(link, WEIGHT)] - heaviest);
    }

    private static double between(double low, double high, double place) {
        return place == 1 ? high : low * FastMath.pow(high / low, place);
    }

    /** Returns a value on a scale that is logarithmic over two decades, and then runs on to 0. */
    private static double fromZero(double high, double place) {
        return high * (between(1, 151, place) - 1) / 150;
    }

    @Override
    public double[] onBudget(double[] point, double budget, ToDoubleFunction<double[]> cost) {
        double[] moved = point.clone();
        for (int round = 0; round < 3; round++) {
            double step = FastMath.log(budget / Math.max(cost.applyAsDouble(moved), Double.MIN_NORMAL));
            // A circuit that makes next to nothing stays that way.
            moved[SPENDING] = Math.min(moved[SPENDING] + step, FastMath.log(4 * budget));
            if (Math.abs(step) < 0.02) {
                break;
            }
        }
        return moved;
    }

    /** A small miss of the budget is mended later, and priced at about what that will do to the error. */
    @Override
    public double penalty(double[] point, double overspending) {
        return 0.5 * Math.max(overspending, Math.min(0, -0.2 - overspending)) + 3 * Math.max(0, overspending - 0.15);
    }

    @Override
    public double complexity() {
        return PRICE_OF_A_LINK * (topology.links().size() + topology.genes());
    }
}
