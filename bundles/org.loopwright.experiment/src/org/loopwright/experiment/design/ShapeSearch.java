package org.loopwright.experiment.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.base.Lazy;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Setup;
import org.loopwright.model.Design;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Node;
import org.loopwright.model.Parameter;
import org.loopwright.model.Quantity;
import org.loopwright.model.meaning.Names;
import org.loopwright.synthesis.AddedGenes;
import org.loopwright.synthesis.Candidate;
import org.loopwright.synthesis.Topology;
import org.loopwright.synthesis.TopologySearch;
import org.loopwright.synthesis.Tuner;
import org.loopwright.synthesis.stepping.Gene;
import org.loopwright.synthesis.stepping.GeneNetwork;
import org.loopwright.synthesis.stepping.SteppingSimulator;

/** Looks among the shapes of added genes. */
final class ShapeSearch implements CircuitSearch<AddedGenes> {
    /** The best shapes that get more tuning. */
    private static final int SHORTLIST = 8;

    /** The best shapes that are also tried with a link less. */
    private static final int PRUNED = 3;

    /** The best starts of a reference motif that get more tuning. */
    private static final int STARTS = 6;

    private final DesignProblem problem;
    private final Lazy<AddedGenes.Space> space;
    private final Lazy<TopologySearch> search;

    ShapeSearch(Design design, Setup setup) {
        List<Node> reads =
                design.getReads().isEmpty() ? List.of(design.getCircuit().getOutput()) : List.copyOf(design.getReads());
        problem = new DesignProblem(design, setup, reads, setup.values.number(design, Literals.DESIGN__BUDGET), 0);
        var noise = new Gene.Noise(
                setup.values.number(design, Literals.DESIGN__SWITCHING, Double.POSITIVE_INFINITY),
                setup.values.number(design, Literals.DESIGN__BURST));
        space = new Lazy<>(() -> new AddedGenes.Space(problem.tuning(), problem.steepest, noise, geneNames()));
        search = new Lazy<>(() -> new TopologySearch(space.get(), design.getGenes(), parts(), setup.seed));
    }

    private List<String> geneNames() {
        Set<String> taken = Names.contents(problem.setup.source.study()).stream()
                .filter(element -> element instanceof Quantity
                        || element instanceof Parameter
                        || element instanceof Node && element.eContainer() == problem.design.getCircuit())
                .map(element -> Names.of((Named) element))
                .collect(Collectors.toSet());
        return Stream.of("w", "y", "z")
                .map(stem -> IntStream.iterate(1, number -> number + 1)
                        .mapToObj(number -> number == 1 ? stem : stem + number)
                        .filter(name -> !taken.contains(name))
                        .findFirst()
                        .orElseThrow())
                .toList();
    }

    @Override
    public DesignProblem problem() {
        return problem;
    }

    @Override
    public int parts() {
        return problem.parts(problem.design.getGenes() == 1 ? 0.5 : 1);
    }

    @Override
    public List<Found> run(int part, Tuner tuner, UniformRandomProvider random) {
        return search.get().run(part, tuner, random).stream()
                .map(best -> new Found(Optional.of(best.family().topology()), best.point(), best.score()))
                .toList();
    }

    @Override
    public List<List<Candidate<AddedGenes>>> shortlist(List<Found> found) {
        Map<String, Candidate<AddedGenes>> shapes = new LinkedHashMap<>();
        Map<Motifs.Reference, List<Candidate<AddedGenes>>> references = new TreeMap<>();
        for (Found one :
                found.stream().sorted(Comparator.comparingDouble(Found::score)).toList()) {
            Topology shape = one.topology().orElseThrow();
            var candidate = new Candidate<>(new AddedGenes(shape, space.get()), one.point(), one.score());
            shapes.putIfAbsent(shape.key(), candidate);
            Motifs.reference(shape)
                    .ifPresent(motif -> references
                            .computeIfAbsent(motif, key -> new ArrayList<>())
                            .add(candidate));
        }
        problem.setup.findings.facts().put("shapes", shapes.size());
        problem.setup.findings.notes().add("The search tried " + Numbers.count(shapes.size()) + " different shapes.");
        List<List<Candidate<AddedGenes>>> groups = new ArrayList<>();
        // A reference motif may have been dropped early, and must be as well tuned as its rivals.
        references.values().forEach(starts -> groups.add(Candidate.best(starts, STARTS)));
        shapes.values().stream().limit(SHORTLIST).forEach(best -> groups.add(List.of(best)));
        shapes.values().stream()
                .limit(PRUNED)
                .map(this::pruned)
                .filter(group -> !group.isEmpty())
                .forEach(groups::add);
        return groups;
    }

    /** Returns a candidate without each of its links in turn, since growing may leave one that does nothing. */
    private List<Candidate<AddedGenes>> pruned(Candidate<AddedGenes> whole) {
        Topology shape = whole.family().topology();
        return shape.neighbours(shape.genes()).stream()
                .filter(other -> other.links().size() < shape.links().size())
                .map(other -> new Candidate<>(new AddedGenes(other, space.get()), whole.point(), whole.score()))
                .toList();
    }

    @Override
    public Optional<String> reference(AddedGenes family) {
        return Motifs.reference(family.topology()).map(motif -> motif.label);
    }

    @Override
    public boolean includes(AddedGenes family, AddedGenes other) {
        return family.topology().includes(other.topology());
    }

    @Override
    public String name(AddedGenes family) {
        Topology shape = family.topology();
        String read = IntStream.range(0, shape.reads())
                .filter(source -> shape.reaches(source, 0))
                .mapToObj(problem.readNames()::get)
                .collect(Collectors.joining(" and "));
        return Motifs.name(shape) + (shape.reads() > 1 ? ", reading " + read : "");
    }

    @Override
    public List<Node> write(Candidate<AddedGenes> candidate, FoundStudy study) {
        GeneNetwork network = candidate
                .family()
                .circuit(candidate.point(), new SteppingSimulator())
                .orElseThrow();
        return study.add(network);
    }

    @Override
    public Map<String, Double> fitted(Candidate<AddedGenes> candidate) {
        return Map.of();
    }
}
