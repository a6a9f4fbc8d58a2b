package org.loopwright.diagram.layout;

import java.util.ArrayList;
import java.util.List;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Link;
import org.loopwright.diagram.Position;

/** Counts the places where the lines of a diagram cross. */
public final class Crossings {
    private Crossings() {}

    public static int in(Diagram diagram) {
        List<Position[]> segments = segments(diagram.links());
        int count = 0;
        for (int i = 0; i < segments.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (straddles(segments.get(i), segments.get(j)) && straddles(segments.get(j), segments.get(i))) {
                    count++;
                }
            }
        }
        return count;
    }

    public static List<Position[]> segments(List<Link> links) {
        List<Position[]> segments = new ArrayList<>();
        for (Link link : links) {
            for (int i = 1; i < link.points().size(); i++) {
                segments.add(
                        new Position[] {link.points().get(i - 1), link.points().get(i)});
            }
        }
        return segments;
    }

    private static boolean straddles(Position[] segment, Position[] line) {
        Position normal = line[0].towards(line[1]).turned();
        return segment[0].minus(line[0]).dot(normal) * segment[1].minus(line[0]).dot(normal) < -1;
    }
}
