package org.loopwright.diagram.notation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Link;
import org.loopwright.diagram.Mark;
import org.loopwright.diagram.Mark.Pen;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.Shape;
import org.loopwright.diagram.Style;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.diagram.layout.Crossings;
import org.loopwright.diagram.layout.Placement;
import org.loopwright.model.Arc;
import org.loopwright.model.Pathway;
import org.loopwright.model.Placed;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.meaning.Names;

/** Draws a pathway in the style of SBGN process description. */
final class PathwayNotation extends Notation {
    private static final double SPECIES_HEIGHT = 38;

    private final Set<Species> observed = new HashSet<>();

    PathwayNotation(Pathway pathway) {
        super(pathway);
        Names.study(pathway).getDetections().forEach(detection -> observed.addAll(detection.getObserved()));
    }

    @Override
    public Bounds room(Placed element, Position centre) {
        if (element instanceof Reaction reaction) {
            return ProcessGlyph.room(reaction, centre);
        }
        Species species = (Species) element;
        double width =
                Style.width(Labels.name(species), Style.NAME) + (species.getKind() == SpeciesKind.INPUT ? 36 : 22);
        return Bounds.around(centre, even(Math.max(tag(species).isEmpty() ? 50 : 70, width)), SPECIES_HEIGHT);
    }

    @Override
    public Diagram draw(Placement placement) {
        Map<Placed, List<Connection>> arcs = connections.stream()
                .collect(Collectors.groupingBy(arc -> (Placed) arc.element().eContainer()));
        Map<Placed, Shape> shapes = new LinkedHashMap<>();
        Map<Placed, ProcessGlyph> processes = new LinkedHashMap<>();
        for (Placed element : elements) {
            if (element instanceof Reaction reaction) {
                processes.put(reaction, new ProcessGlyph(reaction, arcs.getOrDefault(reaction, List.of()), placement));
            } else {
                shapes.put(element, species((Species) element, room(element, placement.centre(element))));
            }
        }
        List<Link> links = connections.stream()
                .map(arc -> link(
                        arc,
                        processes.get(arc.element().eContainer()),
                        shapes.get(((Arc) arc.element()).getSpecies()).body()))
                .toList();
        List<Bounds> taken = new ArrayList<>(shapes.values().stream()
                .map(shape -> Mark.extent(shape.marks()))
                .toList());
        processes.values().forEach(process -> taken.add(Mark.extent(process.symbol())));
        List<Position[]> segments = Crossings.segments(links);
        processes.forEach((reaction, process) -> shapes.put(reaction, process.shape(taken, segments)));
        return new Diagram(root, placement, List.copyOf(shapes.values()), links);
    }

    private static Link link(Connection connection, ProcessGlyph process, Bounds species) {
        Arc arc = (Arc) connection.element();
        List<Position> points = process.course(connection, species);
        Position end = species.meet(points.get(points.size() - 1));
        points.add(arc.getSpecies().getKind() == SpeciesKind.INPUT ? Style.intoNotch(species, end) : end);
        if (connection.kind() != LinkKind.PRODUCT) {
            Collections.reverse(points);
        }
        return new Link(connection, points, Labels.line(connection));
    }

    private Shape species(Species species, Bounds body) {
        boolean isObserved = observed.contains(species);
        List<Mark> marks = new ArrayList<>();
        if (species.getKind() == SpeciesKind.INPUT) {
            marks.add(Style.input(body));
        } else if (isObserved) {
            marks.add(new Mark.Box(
                    body, 8, new Pen(Style.BLUE, 2.4, species.getKind() == SpeciesKind.COMPUTED), Style.BLUE_FILL));
        } else {
            marks.add(new Mark.Box(
                    body, 8, new Pen(Style.INK, 1.4, species.getKind() == SpeciesKind.COMPUTED), Style.PLAIN_FILL));
        }
        var name = new Mark.Text(body.centre(), Labels.name(species), Style.NAME);
        marks.add(name);
        if (!tag(species).isEmpty()) {
            int colour = species.getKind() == SpeciesKind.INPUT ? Style.ORANGE : Style.GREY;
            marks.addAll(Style.tag(
                    new Position(body.centre().x(), body.top()), tag(species), isObserved ? Style.BLUE : colour));
        }
        return new Shape(species, body, name.bounds(), marks);
    }

    private String tag(Species species) {
        return observed.contains(species) ? "observed" : Labels.role(species);
    }
}
