package org.loopwright.synthesis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;
import org.loopwright.kinetics.statistics.RandomStreams;

/**
 * A search over shapes, in parts that need nothing of each other. The small shapes are dealt out among the parts. Each
 * part races its own, and then races the neighbours of its best, which start from their parent's parameters.
 */
public final class TopologySearch {
    private static final int SEED_LINKS = 3;
    private static final int SEEDS = 48;
    private static final int CHILDREN = 27;
    private static final int PARENTS = 2;
    private static final int TRIES = 32;

    private final AddedGenes.Space space;
    private final int mostGenes;
    private final List<Topology> deck = new ArrayList<>();

    /** @param parts how many parts there will be, which bounds how many shapes can be dealt */
    public TopologySearch(AddedGenes.Space space, int mostGenes, int parts, long seed) {
        this.space = space;
        this.mostGenes = mostGenes;
        List<Topology> small = Topology.upTo(space.upstream().size().species(), mostGenes, SEED_LINKS);
        // Shapes without a cycle are the usual answers, so they go first and are dealt twice as often.
        List<Topology> acyclic = small.stream()
                .filter(shape -> shape.links().stream().noneMatch(shape::isInCycle))
                .toList();
        List<Topology> round = Stream.concat(acyclic.stream(), small.stream()).toList();
        for (int i = 0; i < parts * SEEDS; i++) {
            deck.add(round.get(i % round.size()));
        }
        ListSampler.shuffle(RandomStreams.of(seed, "shapes", 0), deck);
    }

    /** Works out one part, and returns the best that it found of each shape that it tried, the best first. */
    public List<Candidate<AddedGenes>> run(int part, Tuner tuner, UniformRandomProvider random) {
        Map<String, Candidate<AddedGenes>> found = new LinkedHashMap<>();
        List<Candidate<AddedGenes>> starts = new ArrayList<>();
        for (Topology shape : deck.subList(part * SEEDS, (part + 1) * SEEDS)) {
            var family = new AddedGenes(shape, space);
            starts.add(tuner.scatter(family, family.centre(tuner.task().budget()), family.tuned(), tries(tuner)));
        }
        keep(tuner.race(starts, Tuner.Stage.RUNGS), found);
        Set<String> grown = new HashSet<>();
        for (int round = 0; round < mostGenes; round++) {
            List<Candidate<AddedGenes>> children = new ArrayList<>();
            for (Candidate<AddedGenes> parent : Candidate.best(found.values(), PARENTS)) {
                children.addAll(children(parent, grown, tuner, random));
            }
            keep(tuner.race(children, Tuner.Stage.RUNGS), found);
        }
        return Candidate.best(found.values(), found.size());
    }

    private static int tries(Tuner tuner) {
        return (int) Math.max(TRIES / 4, TRIES * tuner.task().patience());
    }

    private List<Candidate<AddedGenes>> children(
            Candidate<AddedGenes> parent, Set<String> grown, Tuner tuner, UniformRandomProvider random) {
        List<Topology> shapes = new ArrayList<>(parent.family().topology().neighbours(mostGenes));
        shapes.removeIf(shape -> grown.contains(shape.key()));
        ListSampler.shuffle(random, shapes);
        List<Candidate<AddedGenes>> children = new ArrayList<>();
        for (Topology shape : shapes.subList(0, Math.min(shapes.size(), CHILDREN / PARENTS))) {
            grown.add(shape.key());
            var family = new AddedGenes(shape, space);
            int[] unknown = family.newSince(parent.family());
            children.add(tuner.scatter(family, parent.point(), unknown, unknown.length == 0 ? 1 : tries(tuner)));
        }
        return children;
    }

    private static void keep(List<Candidate<AddedGenes>> candidates, Map<String, Candidate<AddedGenes>> found) {
        for (Candidate<AddedGenes> candidate : candidates) {
            found.merge(
                    candidate.family().topology().key(),
                    candidate,
                    (old, fresh) -> fresh.score() < old.score() ? fresh : old);
        }
    }
}
