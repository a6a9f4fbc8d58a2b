package org.loopwright.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.diagram.layout.AutomaticLayout;
import org.loopwright.diagram.layout.Placement;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.diagram.notation.Notation;
import org.loopwright.model.Experiment;
import org.loopwright.model.Placed;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** A picture of a pathway, of a circuit or, for the Detection diagram, of a study. Making one changes nothing. */
public final class Diagram {
    private final EObject root;
    private final Placement placement;
    private final List<Shape> shapes;
    private final List<Link> links;

    public Diagram(EObject root, Placement placement, List<Shape> shapes, List<Link> links) {
        this.root = root;
        this.placement = placement;
        this.shapes = List.copyOf(shapes);
        this.links = List.copyOf(links);
    }

    /** Draws the elements where the study puts them. If it puts them nowhere, the automatic layout is shown. */
    public static Diagram of(EObject root) {
        Notation notation = Notation.of(root);
        return notation.draw(Placement.saved(notation).orElseGet(() -> AutomaticLayout.of(notation)));
    }

    /** Returns the roots of a study's diagrams, leaving out those with nothing on them. */
    public static List<EObject> roots(Study study) {
        return Stream.<EObject>concat(Names.networks(study).stream(), Stream.of(study))
                .filter(root -> root.eContents().stream()
                        .anyMatch(child -> child instanceof Placed && !(child instanceof Experiment)))
                .toList();
    }

    /** Draws the root as it now is, and reuses the automatic layout while that still fits. */
    public Diagram refreshed() {
        Notation notation = Notation.of(root);
        return notation.draw(Placement.saved(notation)
                .orElseGet(() -> placement.covers(notation) ? placement : AutomaticLayout.of(notation)));
    }

    public EObject root() {
        return root;
    }

    public List<Shape> shapes() {
        return shapes;
    }

    public List<Link> links() {
        return links;
    }

    /** Returns a heading such as "Pathway sensing". */
    public String title() {
        return Labels.title(root);
    }

    /** Returns what the diagram shows that its shapes do not say, or nothing. */
    public String caption() {
        return Labels.caption(root);
    }

    /** Returns everything to paint, in order. */
    public List<Mark> marks() {
        return Stream.concat(
                        shapes.stream().flatMap(shape -> shape.marks().stream()),
                        links.stream().flatMap(link -> link.marks().stream()))
                .toList();
    }

    /** Returns the marks with the caption under them. */
    public List<Mark> marksWithCaption() {
        List<Mark> marks = new ArrayList<>(marks());
        if (!caption().isEmpty()) {
            Bounds extent = Mark.extent(marks);
            marks.add(new Mark.Text(new Position(extent.centre().x(), extent.bottom() + 24), caption(), Style.SMALL));
        }
        return marks;
    }

    public Placement placement() {
        return placement;
    }
}
