package org.loopwright.experiment.design;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.synthesis.Topology;
import org.loopwright.synthesis.Topology.Link;

class MotifsTest {
    /** An edge is written as its source, > or |, and its target. x is read, and z is the output. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "x|z; 1; direct repression",
                "x>z z>z; 1; direct activation with positive autoregulation",
                "x|y y|z; 2; repression-repression cascade",
                "x>y y>z x>z; 2; coherent type 1 (C1) feed-forward loop with an AND gate",
                "x>y y|z x>z; 2; incoherent type 1 (I1) feed-forward loop with an AND gate",
                "x>z y>z; 2; direct activation with a timer",
                "x>z z>y y|z; 2; direct activation with negative feedback",
                "x>y y|z z|y y|y; 2; activation-repression cascade with mutual repression and negative autoregulation",
                "x>w w>y y>z; 3; three-gene cascade"
            })
    void shapesGetTheirNames(String edges, int genes, String name) {
        List<Link> links = Stream.of(edges.split(" "))
                .map(edge ->
                        new Link("xzyw".indexOf(edge.charAt(0)), "zyw".indexOf(edge.charAt(2)), edge.charAt(1) == '|'))
                .toList();
        assertEquals(name, Motifs.name(new Topology(1, genes, links, 0)));
    }
}
