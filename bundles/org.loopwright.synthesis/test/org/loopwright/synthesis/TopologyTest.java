package org.loopwright.synthesis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.loopwright.synthesis.Topology.Link;

class TopologyTest {
    /** The read is source 0, and the genes are sources 1 to 3. */
    private static Topology chain(int first, int second, boolean represses) {
        return new Topology(
                1,
                3,
                List.of(
                        new Link(0, first, represses),
                        new Link(1 + first, second, false),
                        new Link(1 + second, 0, false)),
                0);
    }

    @Test
    void smallShapesAreAllThere() {
        // One gene: two signs of the read, each alone or with a self-link of two signs under two gates.
        assertEquals(2 + 2 * 2 * 2, Topology.upTo(1, 1, 3).size());
        // Two genes with two links: four cascades, and eight in which an unregulated gene gates the read.
        assertEquals(10 + 4 + 8, Topology.upTo(1, 2, 2).size());
        // Two genes with any links: 34 ways for the output and 47 for the other, less the 10 x 13 that read nothing.
        assertEquals(10 + 34 * 47 - 10 * 13, Topology.upTo(1, 2, 6).size());
    }

    @Test
    void renamedShapesAreOne() {
        assertEquals(chain(1, 2, true).key(), chain(2, 1, true).key());
        assertNotEquals(chain(1, 2, true).key(), chain(2, 1, false).key());
        assertEquals(
                8,
                Topology.upTo(1, 3, 3).stream()
                        .filter(shape -> shape.genes() == 3 && shape.senses(1) && shape.senses(2))
                        .count());
    }

    @Test
    void neighboursReachEveryShape() {
        Set<String> found = new HashSet<>();
        Deque<Topology> open = new ArrayDeque<>(Topology.upTo(1, 1, 1));
        while (!open.isEmpty()) {
            Topology next = open.remove();
            if (found.add(next.key())) {
                open.addAll(next.neighbours(2));
            }
        }
        assertEquals(Topology.upTo(1, 2, 6).size(), found.size());
    }
}
