package org.loopwright.kinetics.stochastic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.Monomial;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.Term;

/**
 * The propensities of a mass-action network, written in quantities that a firing changes by constant amounts, so that
 * they can be kept up to date by adding. With the reactions of order 0 and 1 first, the running sums over those are
 * such quantities. A reaction of higher order is a product of them. Runs share this.
 */
final class LinearForms {
    /** The place of the weight of a term that has none. */
    static final int UNWEIGHTED = -1;

    /** In order of their number of factors that are counts. */
    final List<Channel> channels;

    final List<Monomial> monomials;
    /** How many reactions have at most one such factor. The first so many forms are their running sums. */
    final int linear;

    final List<Form> forms = new ArrayList<>();
    /** For each later reaction, the forms whose product is its propensity. */
    final List<List<Integer>> products = new ArrayList<>();
    /** The form that is each count which the integrand reads, by its slot. */
    final Map<Integer, Integer> integrandCounts = new TreeMap<>();
    /** Forms from which each count that changes can be read back. */
    final int[] sources;
    /** The most that one firing adds to each slot. */
    final int[] gains;

    /** How much one firing of each reaction changes the factor of each form, a row a form. */
    final int[][] steps;

    private final ReactionNetwork network;

    /**
     * A weight times a factor, plus the form before it if it is a running sum.
     *
     * @param weight the reaction whose rate constant that is, or {@link #UNWEIGHTED}
     * @param factor a count less an offset; without one, 1
     */
    record Form(int weight, Optional<Term> factor) {}

    private LinearForms(ReactionNetwork network) {
        this.network = network;
        channels = network.channels().stream()
                .sorted(Comparator.comparingInt(
                        channel -> counts(monomial(channel)).size()))
                .toList();
        monomials = channels.stream().map(this::monomial).toList();
        gains = new int[network.size()];
        for (int j = 0; j < channels.size(); j++) {
            channels.get(j)
                    .changes()
                    .forEach(change -> gains[change.slot()] = Math.max(gains[change.slot()], change.count()));
            List<Term> counts = counts(monomials.get(j));
            forms.add(new Form(j, counts.stream().findFirst()));
        }
        linear = (int) monomials.stream()
                .filter(monomial -> counts(monomial).size() <= 1)
                .count();
        for (int j = linear; j < channels.size(); j++) {
            products.add(product(j));
        }
        network.integral()
                .ifPresent(integral -> integral.integrand().slots().stream()
                        .filter(this::isCount)
                        .forEach(slot -> integrandCounts.put(slot, plain(new Term(slot, 0)))));
        sources = channels.stream()
                .flatMap(channel -> channel.changes().stream())
                .mapToInt(Term::slot)
                .distinct()
                .map(this::source)
                .toArray();
        steps = steps();
    }

    /** Returns a form that has the count as its factor and a weight that no input can make 0, adding one if need be. */
    private int source(int slot) {
        var count = new Term(slot, 0);
        for (int j = 0; j < channels.size(); j++) {
            Monomial monomial = monomials.get(j);
            if (forms.get(j).factor().equals(Optional.of(count))
                    && monomial.constant() > 0
                    && monomial.factors().stream().allMatch(factor -> isCount(factor.slot()))) {
                return j;
            }
        }
        return plain(count);
    }

    /** Tells whether the form includes the one before it. */
    boolean isRunning(int form) {
        return form > 0 && form < linear;
    }

    private int[][] steps() {
        return forms.stream()
                .map(form -> channels.stream()
                        .mapToInt(channel -> form.factor()
                                .map(factor -> channel.change(factor.slot()))
                                .orElse(0))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Returns the forms, if every reaction is of mass action. */
    static Optional<LinearForms> of(ReactionNetwork network) {
        return network.channels().stream()
                        .allMatch(channel -> Monomial.of(channel, network).isPresent())
                ? Optional.of(new LinearForms(network))
                : Optional.empty();
    }

    private Monomial monomial(Channel channel) {
        return Monomial.of(channel, network).orElseThrow();
    }

    boolean isCount(int slot) {
        return network.entries().get(slot).kind() == Kind.COUNT;
    }

    /** Returns the factors that are counts. The weight goes with the first, which is the one least shared. */
    private List<Term> counts(Monomial monomial) {
        return monomial.factors().stream()
                .filter(factor -> isCount(factor.slot()))
                .sorted(Comparator.comparingLong(factor -> network.channels().stream()
                        .filter(other ->
                                other.needs().size() > 1 && other.reads().get(factor.slot()))
                        .count()))
                .toList();
    }

    private List<Integer> product(int channel) {
        List<Integer> factors = new ArrayList<>(List.of(channel));
        counts(monomials.get(channel)).stream().skip(1).forEach(factor -> factors.add(plain(factor)));
        return factors;
    }

    private int plain(Term factor) {
        var form = new Form(UNWEIGHTED, Optional.of(factor));
        if (!forms.contains(form)) {
            forms.add(form);
        }
        return forms.indexOf(form);
    }
}
