package org.loopwright.design.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EcoreFactory;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.Style;
import org.loopwright.diagram.notation.Notation;
import org.loopwright.model.Pathway;
import org.loopwright.model.Species;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;

/** Lays out a stand-in for GMF's notation, which has the features of the real one that are used. */
class DiagramLayoutTest {
    private final Study study = StudyFiles.load(Path.of("../../examples/persistence.loop"));
    private final Pathway pathway = study.getPathways().get(0);
    private final EPackage types = EcoreFactory.eINSTANCE.createEPackage();

    /** Makes an object with a feature for each name and value. */
    private EObject object(String kind, Map<String, Object> values) {
        EClass type = EcoreFactory.eINSTANCE.createEClass();
        type.setName(kind);
        types.getEClassifiers().add(type);
        values.forEach((name, value) -> {
            boolean refers = value instanceof EObject || value instanceof List;
            EStructuralFeature feature =
                    refers ? EcoreFactory.eINSTANCE.createEReference() : EcoreFactory.eINSTANCE.createEAttribute();
            feature.setName(name);
            feature.setEType(refers ? EcorePackage.Literals.EOBJECT : EcorePackage.Literals.EJAVA_OBJECT);
            feature.setUpperBound(value instanceof List ? -1 : 1);
            type.getEStructuralFeatures().add(feature);
        });
        EObject made = EcoreUtil.create(type);
        values.forEach((name, value) -> made.eSet(Views.feature(made, name), value));
        return made;
    }

    private EObject node(EObject element) {
        EObject label = object("Node", Map.of("layoutConstraint", object("Location", Map.of("x", 0, "y", 5))));
        return object(
                "Node",
                Map.of(
                        "element",
                        object("DNode", Map.of("target", element)),
                        "children",
                        List.of(label),
                        "layoutConstraint",
                        object("Bounds", Map.of("x", 0, "y", 0, "width", -1, "height", -1))));
    }

    private DiagramLayout layout(EObject root, List<EObject> nodes) {
        return new DiagramLayout(object("Diagram", Map.of("children", nodes)), root, placed -> {});
    }

    private static Bounds bounds(EObject node) {
        return Frame.of(node, Notation::of).orElseThrow().bounds();
    }

    @Test
    void shapesInTheCornerGetPlacesOfTheirOwnAndAreThenLeftAlone() {
        for (EObject root : Diagram.roots(study)) {
            List<EObject> nodes =
                    Notation.of(root).elements.stream().map(this::node).toList();
            assertTrue(layout(root, nodes).isUntidy());
            layout(root, nodes).tidy();
            assertFalse(layout(root, nodes).isUntidy(), "A transaction would never end.");
            for (EObject node : nodes) {
                assertEquals(
                        1,
                        nodes.stream()
                                .filter(other -> bounds(other).overlaps(bounds(node)))
                                .count());
            }
        }
    }

    @Test
    void shapesLieAsInTheStudyAndGrowWithTheirNames() {
        Species first = pathway.getSpecies().get(0);
        Species second = pathway.getSpecies().get(1);
        List<EObject> nodes = List.of(node(first), node(second));
        layout(pathway, nodes).tidy();
        Position centre = bounds(nodes.get(1)).centre();
        Position apart = centre.minus(bounds(nodes.get(0)).centre());
        assertEquals(Frame.WIDER * (second.getX() - first.getX()), apart.x(), 1);
        assertEquals(second.getY() - first.getY(), apart.y(), 1);
        second.setName("a_species_with_a_very_long_name");
        layout(pathway, nodes).tidy();
        assertTrue(bounds(nodes.get(1)).width() > Style.width(second.getName(), Style.NAME));
        assertEquals(centre.x(), bounds(nodes.get(1)).centre().x(), 1);
    }

    @Test
    void aTitleFollowsItsPathwayUnlessTheUserHasChosenIt() {
        EObject stale = object("Descriptor", Map.of("name", "Pathway old", "target", pathway));
        Representations.retitling(stale).orElseThrow().run();
        assertEquals("Pathway sensing", Views.text(stale, "name"));
        assertFalse(Representations.retitling(stale).isPresent());
        assertFalse(Representations.retitling(object("Descriptor", Map.of("name", "Figure 2", "target", pathway)))
                .isPresent());
    }
}
