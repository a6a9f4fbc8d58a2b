package org.loopwright.experiment.design;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loopwright.model.Effect;
import org.loopwright.model.meaning.FeedForwardLoop;
import org.loopwright.synthesis.Topology;
import org.loopwright.synthesis.Topology.Link;

/** Names the shape of added genes by the motifs of the literature. */
final class Motifs {
    /** The plain motifs that every search shows for comparison. */
    enum Reference {
        DIRECT("direct regulation"),
        CASCADE("cascade"),
        CLASSIC_LOOP("C1 loop with AND"),
        COHERENT_LOOP("other coherent loop"),
        INCOHERENT_LOOP("incoherent loop");

        final String label;

        Reference(String label) {
            this.label = label;
        }
    }

    private Motifs() {}

    /** Returns the plain motif that a shape is, with nothing added. */
    static Optional<Reference> reference(Topology shape) {
        if (shape.links().size() == shape.genes() && shape.genes() <= 2 && !hasTimer(shape)) {
            return Optional.of(shape.genes() == 1 ? Reference.DIRECT : Reference.CASCADE);
        }
        return loop(shape)
                .filter(loop -> shape.links().size() == 3 && shape.genes() == 2)
                .map(loop -> {
                    if (loop.type == FeedForwardLoop.Type.C1 && !shape.hasOrGate(0)) {
                        return Reference.CLASSIC_LOOP;
                    }
                    return loop.type.name().startsWith("C") ? Reference.COHERENT_LOOP : Reference.INCOHERENT_LOOP;
                });
    }

    /** Returns a name such as "direct activation with negative autoregulation". */
    static String name(Topology shape) {
        Set<String> features = new LinkedHashSet<>();
        Optional<Loop> loop = loop(shape);
        loop.ifPresent(known -> features.add(shape.hasOrGate(known.target) ? "an OR gate" : "an AND gate"));
        if (hasTimer(shape)) {
            features.add("a timer");
        }
        for (Link link : shape.links()) {
            if (link.source() - shape.reads() == link.target()) {
                features.add((link.represses() ? "negative" : "positive") + " autoregulation");
            } else if (shape.isInCycle(link)) {
                features.add(feedback(shape, link));
            }
        }
        String core =
                loop.map(known -> known.type.title() + " feed-forward loop").orElseGet(() -> chain(shape));
        String name = shape.genes() == Topology.MOST_GENES ? "three-gene " + core : core;
        List<String> all = List.copyOf(features);
        return all.size() < 2
                ? name + all.stream().map(feature -> " with " + feature).collect(Collectors.joining())
                : name + " with " + String.join(", ", all.subList(0, all.size() - 1)) + " and "
                        + all.get(all.size() - 1);
    }

    private static String chain(Topology shape) {
        List<Link> reading = shape.links().stream()
                .filter(link -> link.source() < shape.reads())
                .toList();
        if (reading.stream().allMatch(link -> link.target() == 0)) {
            return reading.size() > 1 ? shape.hasOrGate(0) ? "OR gate" : "AND gate" : "direct " + sign(reading.get(0));
        }
        if (reading.size() > 1) {
            return "circuit of converging branches";
        }
        Link first = reading.get(0);
        return shape.link(shape.reads() + first.target(), 0)
                .filter(second -> shape.genes() == 2)
                .map(second -> sign(first) + "-" + sign(second) + " cascade")
                .orElse("cascade");
    }

    private static String sign(Link link) {
        return link.represses() ? "repression" : "activation";
    }

    /** A gene that senses nothing rises from time 0 whatever the input does. */
    private static boolean hasTimer(Topology shape) {
        return IntStream.range(0, shape.genes()).anyMatch(gene -> !shape.senses(gene));
    }

    private static String feedback(Topology shape, Link link) {
        Optional<Link> back = shape.link(shape.reads() + link.target(), link.source() - shape.reads());
        if (back.isEmpty()) {
            return "a feedback ring";
        }
        if (link.represses() != back.get().represses()) {
            return "negative feedback";
        }
        return link.represses() ? "mutual repression" : "positive feedback";
    }

    private record Loop(FeedForwardLoop.Type type, int target) {}

    /** Finds a feed-forward loop that passes on a signal, one that ends at the output if there is any. */
    private static Optional<Loop> loop(Topology shape) {
        for (Link direct : shape.links()) {
            int from = direct.source() - shape.reads();
            for (Link second : shape.into(direct.target())) {
                int via = second.source() - shape.reads();
                boolean distinct = via > 0 && via != direct.target() && from != via && from != direct.target();
                Optional<Link> first = shape.link(direct.source(), via);
                if (distinct && first.isPresent() && (from < 0 || shape.senses(from))) {
                    return Optional.of(new Loop(type(first.get(), second, direct), direct.target()));
                }
            }
        }
        return Optional.empty();
    }

    private static FeedForwardLoop.Type type(Link... links) {
        return FeedForwardLoop.Type.of(Stream.of(links)
                .map(link -> link.represses() ? Effect.REPRESSION : Effect.ACTIVATION)
                .toList());
    }
}
