package org.loopwright.experiment.design;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.model.Node;
import org.loopwright.synthesis.Candidate;
import org.loopwright.synthesis.CircuitFamily;
import org.loopwright.synthesis.Topology;
import org.loopwright.synthesis.Tuner;

/** One of the two ways to look for a circuit: among shapes of added genes, or among the values of free parameters. */
interface CircuitSearch<F extends CircuitFamily> {

    /** A candidate as it is stored. It has a topology if genes are added. */
    record Found(Optional<Topology> topology, double[] point, double score) {}

    DesignProblem problem();

    int parts();

    /** Works out one part. Several threads call it at once. */
    List<Found> run(int part, Tuner tuner, UniformRandomProvider random);

    /** Returns what is worth more tuning, of all that the parts found, in groups of which each gives one finalist. */
    List<List<Candidate<F>>> shortlist(List<Found> found);

    /** Returns the short name of the well-known motif that a family is. Such a one is shown however it compares. */
    Optional<String> reference(F family);

    /** Tells whether a family is another, or that with more edges. */
    boolean includes(F family, F other);

    /** Returns what to call a circuit in a sentence, without an article. */
    String name(F family);

    /** Makes the study's circuit the candidate, and returns the nodes whose molecules the budget counts. */
    List<Node> write(Candidate<F> candidate, FoundStudy study);

    /** Returns the values that a candidate gives to the study's parameters. */
    Map<String, Double> fitted(Candidate<F> candidate);
}
