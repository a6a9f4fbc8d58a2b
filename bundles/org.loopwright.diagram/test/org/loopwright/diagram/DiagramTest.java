package org.loopwright.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.diagram.Examples.find;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import org.eclipse.emf.ecore.EObject;
import org.junit.jupiter.api.Test;
import org.loopwright.diagram.edit.Connections;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.diagram.edit.ShapeKind;
import org.loopwright.diagram.layout.Crossings;
import org.loopwright.diagram.layout.Curves;
import org.loopwright.diagram.layout.Positions;
import org.loopwright.model.Circuit;
import org.loopwright.model.Edge;
import org.loopwright.model.Effect;
import org.loopwright.model.Pathway;
import org.loopwright.model.Placed;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Names;

class DiagramTest {
    private final Study study = Examples.persistence();
    private final Pathway pathway = study.getPathways().get(0);

    @Test
    void drawingChangesNothing() {
        String before = Examples.text(study);
        assertEquals(
                List.of("pathway-sensing", "circuit-loop", "detection"),
                Diagram.roots(study).stream()
                        .map(Diagram::of)
                        .map(Svg::fileName)
                        .toList());
        assertEquals(before, Examples.text(study));
    }

    @Test
    void layoutOfTheExampleHasNoCrossingOrOverlap() {
        for (EObject root : Diagram.roots(study)) {
            Diagram diagram = Diagram.of(root);
            assertEquals(0, Crossings.in(diagram), diagram.title());
            assertClear(diagram);
        }
    }

    @Test
    void largePathwayHasNoOverlap() {
        Study large = Examples.parse("<pathways name='large'/>");
        Pathway network = large.getPathways().get(0);
        var random = new Random(1);
        List<Placed> species = new ArrayList<>(List.of(ShapeKind.SPECIES.addTo(network)));
        while (species.size() < 200) {
            Placed reaction = ShapeKind.REACTION.addTo(network);
            Connections.connect(LinkKind.REACTANT, species.get(random.nextInt(species.size())), reaction);
            species.add(ShapeKind.SPECIES.addTo(network));
            Connections.connect(LinkKind.PRODUCT, reaction, species.get(species.size() - 1));
        }
        assertClear(Diagram.of(network));
    }

    private static void assertClear(Diagram diagram) {
        for (Shape shape : diagram.shapes()) {
            for (Shape other : diagram.shapes()) {
                assertTrue(
                        shape == other
                                || !shape.body().overlaps(other.body())
                                        && !shape.name().overlaps(other.name()),
                        Names.describe(shape.element()));
            }
            for (Position[] segment : Crossings.segments(diagram.links())) {
                assertFalse(shape.name().isCutBy(segment[0], segment[1]), Names.describe(shape.element()));
            }
        }
    }

    @Test
    void savedPositionsGiveThePictureThatWasShown() {
        List<String> shown =
                Diagram.roots(study).stream().map(Diagram::of).map(Svg::of).toList();
        Positions.layOutAll(study);
        Study reloaded = StudyFiles.parse(StudyFiles.bytes(study), Path.of("copy.loop"));
        assertTrue(find(reloaded, Species.class, "X").isSetX());
        assertEquals(
                shown,
                Diagram.roots(reloaded).stream().map(Diagram::of).map(Svg::of).toList());
    }

    @Test
    void movingOneShapeLeavesTheOthers() {
        Diagram before = Diagram.of(pathway);
        Species moved = find(study, Species.class, "X");
        Positions.move(before, List.of(moved), new Position(15, 40));
        for (Shape shape : before.shapes()) {
            Position expected = shape.element() == moved
                    ? shape.body().centre().plus(15, 40)
                    : shape.body().centre();
            assertEquals(
                    expected,
                    new Position(shape.element().getX(), shape.element().getY()));
        }
    }

    @Test
    void elementsWithoutPositionGoBelowTheRest() {
        Positions.layOut(pathway);
        ShapeKind.SPECIES.addTo(pathway);
        ShapeKind.INPUT_SPECIES.addTo(pathway);
        assertClear(Diagram.of(pathway));
    }

    @Test
    void captionNamesTheLoop() {
        Circuit circuit = study.getCircuits().get(0);
        assertEquals(
                "Feed-forward loop: coherent type 1 (C1) on x, y, z",
                Diagram.of(circuit).caption());
        circuit.getEdges().get(4).setEffect(Effect.REPRESSION);
        assertEquals(
                "Feed-forward loop: incoherent type 1 (I1) on x, y, z",
                Diagram.of(circuit).caption());
    }

    @Test
    void hillCurveIsHalfWayUpAtTheThreshold() {
        Edge steep = study.getCircuits().get(0).getEdges().get(4);
        List<Mark> marks = Curves.response(steep, new Bounds(0, 0, 200, 120));
        List<Position> curve = ((Mark.Line) marks.get(marks.size() - 1)).points();
        double middle = (curve.get(0).y() + curve.get(curve.size() - 1).y()) / 2;
        assertEquals(middle, curve.get(curve.size() / 2).y(), 1e-6);
        assertTrue(marks.stream()
                .anyMatch(mark -> mark instanceof Mark.Text text && text.text().equals("K = 255")));
    }

    @Test
    void svgKeepsTextAsText() throws Exception {
        find(study, Reaction.class, "decay").setRate("<b>&\"");
        var document = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(Svg.of(Diagram.of(pathway)).getBytes(StandardCharsets.UTF_8)));
        assertTrue(document.getDocumentElement().getTextContent().contains("<b>&\""));
    }

    @Test
    void unfinishedStudyIsDrawn() {
        Study unfinished = Examples.parse("""
                <signals xsi:type='loop:PulseTrain' name='p'/><hypotheses><drives/></hypotheses><detections/>
                <pathways><species/><reactions><reactants/></reactions></pathways>
                <circuits><nodes name='a'/><edges/><edges source='a' target='a'/></circuits>
                <experiments xsi:type='loop:Scan'/>""");
        assertEquals(
                List.of(2, 1, 4),
                Diagram.roots(unfinished).stream()
                        .map(root -> Diagram.of(root).shapes().size())
                        .toList());
        assertTrue(Svg.of(Diagram.of(unfinished)).contains("needs valid values"));
    }
}
