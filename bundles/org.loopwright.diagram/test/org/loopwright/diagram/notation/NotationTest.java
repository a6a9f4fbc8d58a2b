package org.loopwright.diagram.notation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.junit.jupiter.api.Test;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Examples;
import org.loopwright.diagram.Link;
import org.loopwright.diagram.Mark;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.edit.Connections;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.diagram.layout.Crossings;
import org.loopwright.diagram.layout.Positions;
import org.loopwright.model.Circuit;
import org.loopwright.model.LoopwrightPackage;
import org.loopwright.model.Node;
import org.loopwright.model.Pathway;
import org.loopwright.model.Study;

class NotationTest {
    private static List<String> words(EObject root) {
        return Diagram.of(root).marksWithCaption().stream()
                .filter(Mark.Text.class::isInstance)
                .map(mark -> ((Mark.Text) mark).text())
                .toList();
    }

    private static void assertShows(EObject root, String... wanted) {
        assertTrue(words(root).containsAll(List.of(wanted)), words(root).toString());
    }

    @Test
    void theDiagramsShowReadoutsVariationAndNoise() {
        Study study = Examples.doses();
        assertShows(study.getPathways().get(0), "mRNA of lacZ");
        assertShows(study.getCircuits().get(0), "follows mRNA of lacZ", "switching, bursts of 5");
        assertShows(
                study,
                "labelled 0 ng/ml",
                "prior 0.2",
                "d varies: d / 2, d",
                "every 4, Gaussian noise",
                "starts stationary under none",
                "reads cells.csv");
        assertEquals(
                3,
                Connection.in(study).stream()
                        .filter(line -> line.kind() == LinkKind.CANDIDATE)
                        .count());
    }

    @Test
    void aPathwayShowsItsRulesEventsAndInhibitors() {
        Pathway pathway = Examples.parse("""
                <pathways name='p'><species name='A'/><species name='V' kind='fixed' derivative='V'/>
                <reactions name='r' law='formula' formula='1 / V'><products species='A' stoichiometryFormula='1/2'/>
                  <modifiers species='V' effect='repression'/></reactions>
                <events name='wash' trigger='time > 1' delay='5'/></pathways>""").getPathways().get(0);
        assertShows(pathway, "rate rule", "1/2", "Event: wash when time > 1, delayed by 5");
        assertEquals(LinkKind.INHIBITION, Connection.in(pathway).get(1).kind());
    }

    @Test
    void noLineOfACatalystRunsThroughTheSquare() {
        Pathway pathway = Examples.parse("""
                <pathways name='p'><species name='Gon' x='0' y='0'/><species name='M' x='400' y='200'/>
                <reactions name='r' rate='1' x='200' y='200'><reactants species='Gon'/><products species='Gon'/><products species='M'/></reactions></pathways>""").getPathways().get(0);
        Bounds square = Bounds.around(new Position(200, 200), 18, 18);
        for (int degrees = 0; degrees < 360; degrees += 10) {
            double angle = Math.toRadians(degrees);
            Positions.place(
                    pathway.getSpecies().get(0), square.centre().plus(110 * Math.cos(angle), 110 * Math.sin(angle)));
            List<Link> links = Diagram.of(pathway).links();
            assertFalse(
                    Crossings.segments(links).stream().anyMatch(ends -> square.isCutBy(ends[0], ends[1])),
                    degrees + " degrees");
            List<Position> product = links.get(1).points();
            assertTrue(
                    links.get(0)
                                    .points()
                                    .get(0)
                                    .minus(product.get(product.size() - 1))
                                    .length()
                            > 5,
                    degrees + " degrees");
        }
    }

    @Test
    void everyFieldHasHelp() {
        LoopwrightPackage.eINSTANCE.eAllContents().forEachRemaining(part -> {
            if (part instanceof EStructuralFeature feature) {
                assertFalse(Labels.help(feature).isBlank(), feature.getName());
            }
        });
    }

    @Test
    void aSelfLoopKeepsClearOfTheTags() {
        Circuit circuit = Examples.doses().getCircuits().get(0);
        Node output = circuit.getOutput();
        Connections.connect(LinkKind.ACTIVATION, output, output);
        Diagram diagram = Diagram.of(circuit);
        List<Position[]> loop = Crossings.segments(List.of(diagram.links().get(1)));
        assertEquals(3, loop.size());
        diagram.marks().stream()
                .filter(Mark.Text.class::isInstance)
                .forEach(text -> assertFalse(
                        loop.stream().anyMatch(ends -> text.bounds().grown(5).isCutBy(ends[0], ends[1])),
                        text.toString()));
    }
}
