package org.loopwright.synthesis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The shape of some added genes: who regulates whom, with which sign and through which gate. Gene 0 is the output.
 *
 * @param reads the number of upstream species that may regulate the genes
 * @param orGates a bit for each gene whose gate is OR
 */
public record Topology(int reads, int genes, List<Link> links, int orGates) {
    public static final int MOST_GENES = 3;

    private static final Comparator<Link> ORDER =
            Comparator.comparingInt(Link::target).thenComparingInt(Link::source);

    /**
     * One edge.
     *
     * @param source an upstream species or, counting on from those, a gene
     * @param target a gene
     */
    public record Link(int source, int target, boolean represses) {}

    /** A gene with fewer than two regulators has no gate. */
    public Topology {
        links = links.stream().sorted(ORDER).toList();
        for (int gene = 0; gene < MOST_GENES; gene++) {
            orGates &= into(links, gene).size() < 2 ? ~(1 << gene) : ~0;
        }
    }

    private static List<Link> into(List<Link> links, int gene) {
        return links.stream().filter(link -> link.target == gene).toList();
    }

    public List<Link> into(int gene) {
        return into(links, gene);
    }

    public boolean hasOrGate(int gene) {
        return (orGates >> gene & 1) != 0;
    }

    public Optional<Link> link(int source, int target) {
        return links.stream()
                .filter(link -> link.source == source && link.target == target)
                .findFirst();
    }

    /** Tells whether a chain of one or more links leads from a source to a gene. */
    public boolean reaches(int source, int gene) {
        var reached = new BitSet();
        for (int round = 0; round < genes; round++) {
            for (Link link : links) {
                if (link.source == source || link.source >= reads && reached.get(link.source - reads)) {
                    reached.set(link.target);
                }
            }
        }
        return reached.get(gene);
    }

    /** Tells whether something upstream has a hold on the gene. One on which nothing has can only keep time. */
    public boolean senses(int gene) {
        return IntStream.range(0, reads).anyMatch(read -> reaches(read, gene));
    }

    public boolean isInCycle(Link link) {
        return link.source >= reads && reaches(reads + link.target, link.source - reads);
    }

    /** Tells whether the output senses something, and every other gene has a hold on the output. */
    public boolean isConnected() {
        return senses(0) && IntStream.range(1, genes).allMatch(gene -> reaches(reads + gene, 0));
    }

    /** Returns a text that two shapes share if and only if they are the same under a renaming of their genes. */
    public String key() {
        return renamings()
                .map(Topology::toString)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Tells whether, under some renaming, it has every link of the other, and the same gates where the other has any. */
    public boolean includes(Topology other) {
        return renamings()
                .anyMatch(renamed -> renamed.links.containsAll(other.links)
                        && IntStream.range(0, other.genes)
                                .allMatch(gene -> other.into(gene).size() < 2
                                        || other.hasOrGate(gene) == renamed.hasOrGate(gene)));
    }

    /** The output is told apart by its role, so only two other genes can trade names. */
    private Stream<Topology> renamings() {
        if (genes < MOST_GENES) {
            return Stream.of(this);
        }
        IntUnaryOperator swap = gene -> gene <= 0 ? gene : MOST_GENES - gene;
        List<Link> swapped = links.stream()
                .map(link -> new Link(
                        reads + swap.applyAsInt(link.source - reads), swap.applyAsInt(link.target), link.represses))
                .toList();
        return Stream.of(
                this, new Topology(reads, genes, swapped, orGates & 1 | (orGates & 2) << 1 | (orGates & 4) >> 1));
    }

    /** Returns the genes with regulators before their targets, as far as feedback allows, and the output last. */
    public List<Integer> order() {
        return switch (genes) {
            case 1 -> List.of(0);
            case 2 -> List.of(1, 0);
            default -> link(reads + 1, 2).isPresent() ? List.of(1, 2, 0) : List.of(2, 1, 0);
        };
    }

    /** Returns every connected shape with at most so many genes and links, each once, the smallest first. */
    public static List<Topology> upTo(int reads, int mostGenes, int mostLinks) {
        Map<String, Topology> found = new LinkedHashMap<>();
        for (int genes = 1; genes <= mostGenes; genes++) {
            new Topology(reads, genes, List.of(), 0).extend(mostLinks, found);
        }
        return found.values().stream()
                .sorted(Comparator.comparingInt(shape -> shape.links.size()))
                .toList();
    }

    /** Adds links only after the last one, so that each set of links is met once. */
    private void extend(int mostLinks, Map<String, Topology> found) {
        if (isConnected()) {
            for (int gates = 0; gates < 1 << genes; gates++) {
                var gated = new Topology(reads, genes, links, gates);
                found.putIfAbsent(gated.key(), gated);
            }
        }
        if (links.size() < mostLinks) {
            absentLinks().stream()
                    .filter(link -> links.isEmpty() || ORDER.compare(link, links.get(links.size() - 1)) > 0)
                    .forEach(link -> plus(link).extend(mostLinks, found));
        }
    }

    /** Returns the connected shapes that are one change away. The genes that stay keep their numbers. */
    public List<Topology> neighbours(int mostGenes) {
        List<Topology> near = new ArrayList<>();
        absentLinks().forEach(link -> {
            near.add(plus(link));
            near.add(plus(link).withOtherGate(link.target));
        });
        for (Link link : links) {
            near.add(minus(link));
            near.add(minus(link).plus(new Link(link.source, link.target, !link.represses)));
            near.add(withOtherGate(link.target));
        }
        if (genes < mostGenes) {
            addWithAnotherGene(near);
        }
        Set<String> seen = new HashSet<>(Set.of(key()));
        return near.stream()
                .filter(shape -> shape.isConnected() && seen.add(shape.key()))
                .toList();
    }

    /** The new gene regulates an old one, beside or in place of its own regulator. It may also have none. */
    private void addWithAnotherGene(List<Topology> near) {
        var grown = new Topology(reads, genes + 1, links, orGates);
        List<Link> absent = grown.absentLinks();
        for (Link out : absent) {
            if (out.source != reads + genes || out.target == genes) {
                continue;
            }
            Topology joined = grown.plus(out);
            near.addAll(List.of(joined, joined.withOtherGate(out.target)));
            for (Link in : absent) {
                if (in.target == genes && in.source != reads + genes) {
                    near.addAll(List.of(joined.plus(in), joined.plus(in).withOtherGate(out.target)));
                    link(in.source, out.target)
                            .ifPresent(direct -> near.add(joined.plus(in).minus(direct)));
                }
            }
        }
    }

    private List<Link> absentLinks() {
        List<Link> absent = new ArrayList<>();
        for (int target = 0; target < genes; target++) {
            for (int source = 0; source < reads + genes; source++) {
                if (link(source, target).isEmpty()) {
                    absent.addAll(List.of(new Link(source, target, false), new Link(source, target, true)));
                }
            }
        }
        return absent;
    }

    private Topology plus(Link link) {
        return new Topology(
                reads, genes, Stream.concat(links.stream(), Stream.of(link)).toList(), orGates);
    }

    private Topology minus(Link link) {
        return new Topology(
                reads,
                genes,
                links.stream().filter(other -> !other.equals(link)).toList(),
                orGates);
    }

    private Topology withOtherGate(int gene) {
        return new Topology(reads, genes, links, orGates ^ 1 << gene);
    }
}
