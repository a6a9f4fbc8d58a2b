package org.loopwright.diagram.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.diagram.Examples.find;
import static org.loopwright.diagram.Examples.problems;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Examples;
import org.loopwright.diagram.Svg;
import org.loopwright.model.Detection;
import org.loopwright.model.Drive;
import org.loopwright.model.Experiment;
import org.loopwright.model.Filtering;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.Input;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Node;
import org.loopwright.model.Parameter;
import org.loopwright.model.Participant;
import org.loopwright.model.Pathway;
import org.loopwright.model.Placed;
import org.loopwright.model.Pulse;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Scan;
import org.loopwright.model.Simulation;
import org.loopwright.model.Species;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.validation.Validator;

class EditsTest {
    private final Study study = Examples.persistence();
    private final Pathway pathway = study.getPathways().get(0);

    private void assertRefused(String reason, Runnable edit) {
        String before = Examples.text(study);
        String message = assertThrows(Refusal.class, edit::run).getMessage();
        assertTrue(message.contains(reason), message);
        assertEquals(before, Examples.text(study));
    }

    private Species species(String name) {
        return find(study, Species.class, name);
    }

    private Node node(String name) {
        return find(study, Node.class, name);
    }

    @Test
    void illegalLinesAreRefusedWithTheReason() {
        Reaction decay = find(study, Reaction.class, "decay");
        assertRefused(
                "from a species to a reaction",
                () -> Connections.connect(LinkKind.REACTANT, species("S"), species("X")));
        assertRefused("already a reactant", () -> Connections.connect(LinkKind.REACTANT, species("S"), decay));
        assertRefused("follows a signal", () -> Connections.connect(LinkKind.PRODUCT, decay, species("S_pre")));
        assertRefused("cannot be regulated", () -> Connections.connect(LinkKind.ACTIVATION, node("x"), node("S_pre")));
        assertRefused("already regulates", () -> Connections.connect(LinkKind.REPRESSION, node("x"), node("y")));
        assertRefused(
                "is the alternative",
                () -> Connections.connect(
                        LinkKind.NULL_HYPOTHESIS,
                        study.getHypotheses().get(1),
                        study.getDetections().get(0)));
    }

    @Test
    void inhibitionChoosesALawThatCanExpressIt() {
        Reaction decay = find(study, Reaction.class, "decay");
        Connections.connect(LinkKind.INHIBITION, species("X"), decay);
        assertEquals(RateLaw.HILL, decay.getLaw());
        assertEquals(List.of(), problems(study));
    }

    @Test
    void reconnectingKeepsAttributes() {
        Participant arc = find(study, Reaction.class, "decay").getReactants().get(0);
        arc.setStoichiometry(2);
        Reaction binding = find(study, Reaction.class, "binding");
        Connections.reconnect(Connection.of(arc).orElseThrow(), species("S"), binding);
        assertSame(binding, arc.eContainer());
        assertEquals(2, arc.getStoichiometry());
    }

    @Test
    void renamingAParameterUpdatesOnlyItsUses() {
        Renaming.rename(find(study, Parameter.class, "f_plus"), "make");
        assertEquals("alpha * f_minus / make", find(study, Pulse.class, "probe").getOn());
        assertFalse(Examples.text(study).contains("f_plus"));
        assertEquals(List.of(), problems(study));
        assertRefused("also that of", () -> Renaming.rename(species("S"), "make"));
    }

    @Test
    void renamingRespectsAReactionsOwnParameters() {
        Study local = Examples.parse("""
                <parameters name='k' value='1'/><parameters name='c' value='2'/>
                <pathways name='p'><species name='A'/>
                <reactions name='r' law='formula' formula='k*A*c'><reactants species='A'/><parameters name='k' value='3'/></reactions>
                <reactions name='s' rate='k'><products species='A'/></reactions></pathways>
                <hypotheses name='H'><settings parameter='r.k' value='2*k'/></hypotheses>""");
        assertThrows(Refusal.class, () -> Renaming.rename(find(local, Parameter.class, "r.k"), "c"));
        Renaming.rename(find(local, Parameter.class, "k"), "global");
        assertThrows(Refusal.class, () -> Renaming.rename(find(local, Parameter.class, "c"), "k"));
        Renaming.rename(find(local, Parameter.class, "r.k"), "own");
        Renaming.rename(find(local, Species.class, "A"), "B");
        assertEquals("own*B*c", find(local, Reaction.class, "r").getFormula());
        assertEquals("global", find(local, Reaction.class, "s").getRate());
        assertEquals("2*own", local.getHypotheses().get(0).getSettings().get(0).getValue());
    }

    @Test
    void renamingAnInputKeepsEveryNetworkDriven() {
        List<Drive> drives = study.getHypotheses().get(0).getDrives();
        Renaming.rename(species("S_pre"), "P");
        assertEquals(List.of("S_pre", "P"), drives.stream().map(Drive::getInput).toList());
        Renaming.rename(node("S_pre"), "P");
        assertEquals(List.of("P"), drives.stream().map(Drive::getInput).toList());
        assertEquals(List.of(), problems(study));
    }

    @Test
    void renamingUpdatesTheRightPartOfAMeasure() {
        Study measured = Examples.parse("""
                <pathways name='p'><species name='mean'/></pathways>
                <experiments xsi:type='loop:Simulation' name='e' until='1' network='p'>
                <expectations measure='mean.mean.mean' atLeast='0'/><inputs name='mean'/></experiments>
                <experiments xsi:type='loop:Scan' name='s' experiment='e' measures='sd.mean.mean mean.mean.mean'/>""");
        Renaming.rename(find(measured, Species.class, "mean"), "A");
        Renaming.rename(find(measured, Input.class, "mean"), "low");
        assertEquals(
                "mean.A.low",
                measured.getExperiments().get(0).getExpectations().get(0).getMeasure());
        assertEquals("sd.A.low mean.A.low", find(measured, Scan.class, "s").getMeasures());
    }

    @Test
    void deletingTakesTheDependants() {
        Deletion.delete(List.of(species("Z_bound"), node("y")));
        assertEquals(List.of(), find(study, Reaction.class, "binding").getProducts());
        assertEquals(List.of(), study.getDetections().get(0).getObserved());
        assertEquals(3, study.getCircuits().get(0).getEdges().size());
        Deletion.delete(List.of(species("S_pre"), node("S_pre")));
        assertEquals(List.of(), study.getHypotheses().get(0).getDrives());
    }

    @Test
    void pastedElementsKeepTheirArcsAndBringWhatTheyNeed() {
        Clip clip = Clip.of(List.of(species("S_pre"), species("S"), find(study, Reaction.class, "production")));
        clip.paste(pathway);
        assertSame(
                species("S_2"),
                find(study, Reaction.class, "production_2").getProducts().get(0).getSpecies());
        assertEquals(List.of(), problems(study));
        assertRefused("another page", () -> clip.paste(study.getCircuits().get(0)));

        Study other = Examples.parse("<pathways name='p'/>");
        clip.paste(other.getPathways().get(0));
        assertEquals(
                Set.of("f_plus", "pre_on", "pre_off", "d1"),
                other.getParameters().stream().map(Names::of).collect(Collectors.toSet()));
        assertEquals(List.of(), problems(other));
    }

    @Test
    void attributesAreCheckedBeforeTheyAreSet() {
        Experiment fit = find(study, Experiment.class, "fit");
        assertRefused("whole number", () -> Attributes.set(fit, Literals.TIMED_EXPERIMENT__RUNS, "many"));
        assertRefused("loop", () -> Attributes.set(fit, Literals.FIT__CIRCUIT, "lop"));
        Attributes.set(study.getDetections().get(0), Literals.DETECTION__OBSERVED, "X, S");
        assertEquals(
                List.of(species("X"), species("S")),
                study.getDetections().get(0).getObserved());
    }

    @Test
    void fitIsAppliedWholeOrNotAtAll() {
        assertRefused("gone", () -> Attributes.applyFit(study, new TreeMap<>(Map.of("K_xy", 5.0, "gone", 1.0))));
        Attributes.applyFit(study, Map.of("K_xy", 5.586));
        assertEquals("5.586", find(study, Parameter.class, "K_xy").getValue());
    }

    /** Whatever is done to a study, it can be drawn, checked, saved and read back the same. */
    @Test
    void randomEditsLeaveAFileThatLoads() {
        var random = new Random(4);
        int made = 0;
        for (int i = 0; i < 600; i++) {
            String before = Examples.text(study);
            try {
                randomEdit(random);
                made++;
            } catch (Refusal refused) {
                assertEquals(before, Examples.text(study));
            }
            Validator.check(study);
            assertTrue(
                    EcoreUtil.equals(study, StudyFiles.parse(StudyFiles.bytes(study), Path.of("copy.loop"))),
                    "edit " + i);
        }
        assertTrue(made > 300, made + " edits");
        Diagram.roots(study)
                .forEach(root -> assertFalse(Svg.of(Diagram.of(root)).contains("nan")));
    }

    private void randomEdit(Random random) {
        List<EObject> all = Names.contents(study);
        EObject element = pick(random, all);
        switch (random.nextInt(8)) {
            case 0 -> Deletion.delete(List.of(element));
            case 1 -> Clip.of(List.of(element)).paste(pick(random, all));
            case 2 -> Connections.connect(pick(random, List.of(LinkKind.values())), element, pick(random, all));
            case 3, 4 -> {
                if (!element.eClass().getEAllContainments().isEmpty()) {
                    EReference containment = pick(random, element.eClass().getEAllContainments());
                    Creation.add(element, containment, pick(random, Creation.types(containment)));
                }
            }
            default -> {
                EStructuralFeature feature = pick(random, Attributes.of(element.eClass()));
                List<String> texts = new ArrayList<>(List.of("", "7", "q"));
                texts.addAll(Attributes.choices(element, feature));
                Attributes.set(element, feature, pick(random, texts));
            }
        }
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Test
    void renamingAndDeletingReachTheReadoutAndTheListsOfColumns() {
        Study doses = Examples.doses();
        Renaming.rename(find(doses, Species.class, "M"), "R");
        Renaming.rename(find(doses, Parameter.class, "d"), "delta");
        assertEquals(
                "sqrt(dark^2 + 8 * R)",
                doses.getDetections().get(0).getSampling().getDeviation());
        assertEquals(
                "delta / 2, delta",
                find(doses, Hypothesis.class, "high").getVaries().get(0).getValues());
        assertEquals("delta, [R], R", find(doses, Simulation.class, "run").getShow());
        assertEquals(
                "mean.[R].default",
                find(doses, Simulation.class, "run").getExpectations().get(0).getMeasure());
        assertEquals("R=M", find(doses, Filtering.class, "read").getTable().getColumns());
        assertEquals(List.of(), problems(doses));

        Deletion.delete(List.of(find(doses, Parameter.class, "delta")));
        assertEquals("[R], R", find(doses, Simulation.class, "run").getShow());
        assertEquals(List.of(), find(doses, Hypothesis.class, "high").getVaries());
    }

    @Test
    void aThirdHypothesisJoinsTheFirstTwoInAList() {
        Detection detection = study.getDetections().get(0);
        Placed third = ShapeKind.HYPOTHESIS.addTo(study);
        Connections.connect(LinkKind.CANDIDATE, third, detection);
        assertEquals(study.getHypotheses(), detection.getHypotheses());
        assertNull(detection.getAlternative());
        assertRefused("has a list", () -> Connections.connect(LinkKind.ALTERNATIVE, third, detection));
        assertRefused("already one", () -> Connections.connect(LinkKind.CANDIDATE, third, detection));
    }

    @Test
    void aNodeThatFollowsASpeciesTiesItsCircuitToThePathway() {
        Attributes.set(node("s"), Literals.NODE__FOLLOWS, "S");
        assertSame(pathway, study.getCircuits().get(0).getPathway());
        Attributes.set(study.getCircuits().get(0), Literals.CIRCUIT__PATHWAY, "");
        assertNull(node("s").getFollows());
    }

    @Test
    void aTableTakesThePlaceOfTheEndTime() {
        Filtering filtering = (Filtering) ShapeKind.valueOf("FILTERING").addTo(study);
        Attributes.set(filtering, Literals.RECORDED_EXPERIMENT__TRACE, "long.csv");
        assertNull(filtering.getUntil());
        Attributes.set(filtering, Literals.TIMED_EXPERIMENT__UNTIL, "50");
        Attributes.set(filtering, Literals.RECORDED_EXPERIMENT__TRACE, "other.csv");
        assertEquals("50", filtering.getUntil());
    }
}
