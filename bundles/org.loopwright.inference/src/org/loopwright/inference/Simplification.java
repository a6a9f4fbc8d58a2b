package org.loopwright.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.expression.Expression;
import org.loopwright.inference.observation.Observable;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.Monomial;
import org.loopwright.kinetics.NetworkBuilder;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Term;
import org.loopwright.kinetics.Timetable;

/**
 * Brings a model into the form that filters take. Conditions on the time become inputs, a watched sum gets a slot of
 * its own, and the reactions that never fire, or can affect neither what is observed nor what is tracked are dropped.
 */
final class Simplification {
    private Simplification() {}

    static CellModel of(CellModel given) {
        CellModel model = given.with(Timetable.asInputs(given.network(), given.horizon()));
        var moving = new BitSet();
        moving.set(ReactionNetwork.TIME);
        if (model.network().switches().isEmpty()) {
            given.network()
                    .switches()
                    .forEach(event -> event.assignments().keySet().forEach(moving::set));
        }
        if (model.observedSlots().intersects(moving)) {
            throw new InputException(
                    "What is observed, or its noise, depends on the time or on what an event sets. Let it depend on counts and inputs only.");
        }
        for (int i = 0; i < model.observed().size() && !model.isSampled(); i++) {
            model = model.observed().get(i).slot() < 0 ? withSlotFor(model, i) : model;
        }
        return relevantPart(model);
    }

    private static CellModel withSlotFor(CellModel model, int index) {
        Observable sum = model.observed().get(index);
        ReactionNetwork network = model.network();
        boolean ofCounts = sum.count().slots().stream()
                .allMatch(slot -> network.entries().get(slot).kind() == ReactionNetwork.Kind.COUNT
                        && network.switches().stream()
                                .noneMatch(event -> event.assignments().containsKey(slot)));
        if (!ofCounts || !isWholeSum(sum.count())) {
            throw new InputException(
                    "'" + sum.name()
                            + "' is not a sum of whole numbers of molecules that reactions alone change, so its changes cannot be watched. Give the detection problem a sampling.");
        }
        NetworkBuilder builder = network.extended();
        int slot =
                builder.add(sum.name(), ReactionNetwork.Kind.COUNT, sum.count().evaluate(network.initialCounts()));
        UnaryOperator<List<Channel>> counting = channels -> channels.stream()
                .map(channel -> {
                    double[] change = new double[network.size()];
                    double before = sum.count().evaluate(change);
                    channel.fire(change, 1);
                    return withChanges(
                            channel,
                            Stream.concat(channel.changes().stream(), Stream.of(new Term(slot, (int)
                                            (sum.count().evaluate(change) - before))))
                                    .toList());
                })
                .toList();
        List<Observable> observed = new ArrayList<>(model.observed());
        observed.set(index, new Observable(sum.name(), new Expression.Slot(slot)));
        return new CellModel(
                builder.build().withChannels(counting.apply(network.channels())),
                observed,
                model.measurement(),
                model.tracked(),
                model.resting().map(counting),
                model.horizon());
    }

    private static boolean isWholeSum(Expression expression) {
        if (!(expression instanceof Expression.Operation operation)) {
            return !(expression instanceof Expression.Constant constant)
                    || constant.value() == Math.rint(constant.value());
        }
        boolean linear = switch (operation.operator()) {
            case ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY ->
                operation.operands().stream()
                                .filter(factor -> !(factor instanceof Expression.Constant))
                                .count()
                        <= 1;
            default -> false;
        };
        return linear && operation.operands().stream().allMatch(Simplification::isWholeSum);
    }

    private static CellModel relevantPart(CellModel model) {
        BitSet slots = model.observedSlots();
        model.tracked().ifPresent(slots::set);
        for (ReactionNetwork.Switch event : model.network().switches()) {
            slots.or(event.reads());
        }
        int[] live = live(model);
        List<Channel> channels =
                Arrays.stream(live).mapToObj(model.network().channels()::get).toList();
        List<Channel> resting = model.resting()
                .map(all -> Arrays.stream(live).mapToObj(all::get).toList())
                .orElse(channels);
        for (int before = -1; before != slots.cardinality(); ) {
            before = slots.cardinality();
            Stream.concat(channels.stream(), resting.stream())
                    .filter(channel -> channel.changesAny(slots))
                    .forEach(channel -> slots.or(channel.reads()));
        }
        int[] kept = Arrays.stream(live)
                .filter(j -> model.network().channels().get(j).changesAny(slots))
                .toArray();
        UnaryOperator<List<Channel>> part = all -> Arrays.stream(kept)
                .mapToObj(all::get)
                .map(channel -> withChanges(
                        channel,
                        channel.changes().stream()
                                .filter(change -> slots.get(change.slot()))
                                .toList()))
                .toList();
        return new CellModel(
                model.network().withChannels(part.apply(model.network().channels())),
                model.observed(),
                model.measurement(),
                model.tracked(),
                model.resting().map(part),
                model.horizon());
    }

    /** Returns the reactions that can ever fire: their rate constant is not 0, and their reactants can be there. */
    private static int[] live(CellModel model) {
        ReactionNetwork network = model.network();
        List<Channel> resting = model.resting().orElse(network.channels());
        var present = new BitSet();
        IntStream.range(0, network.size())
                .filter(slot -> network.entries().get(slot).initial() != 0)
                .forEach(present::set);
        network.switches().forEach(event -> event.assignments().keySet().forEach(present::set));
        Predicate<Channel> stopped = channel -> channel.propensity().is(0)
                || Monomial.of(channel, network)
                        .filter(law -> law.constant() == 0)
                        .isPresent();
        int[] running = IntStream.range(0, resting.size())
                .filter(j -> !stopped.test(network.channels().get(j)) || !stopped.test(resting.get(j)))
                .toArray();
        var live = new BitSet();
        for (int before = -1; before != live.cardinality(); ) {
            before = live.cardinality();
            for (int j : running) {
                Channel channel = network.channels().get(j);
                if (channel.needs().stream().allMatch(need -> present.get(need.slot()))) {
                    live.set(j);
                    channel.changes().forEach(change -> present.set(change.slot()));
                }
            }
        }
        return live.stream().toArray();
    }

    private static Channel withChanges(Channel channel, List<Term> changes) {
        return new Channel(channel.name(), channel.propensity(), channel.rate(), channel.needs(), changes);
    }
}
