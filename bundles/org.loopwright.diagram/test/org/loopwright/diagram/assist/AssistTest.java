package org.loopwright.diagram.assist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.diagram.Examples.find;
import static org.loopwright.diagram.Examples.problems;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.loopwright.base.Monitor;
import org.loopwright.base.Workers;
import org.loopwright.diagram.Examples;
import org.loopwright.diagram.edit.Creation;
import org.loopwright.diagram.edit.Refusal;
import org.loopwright.diagram.edit.Renaming;
import org.loopwright.diagram.edit.ShapeKind;
import org.loopwright.experiment.BlockStore;
import org.loopwright.experiment.Request;
import org.loopwright.experiment.Runner;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.StudyCheck;
import org.loopwright.model.Circuit;
import org.loopwright.model.Design;
import org.loopwright.model.Drive;
import org.loopwright.model.Effect;
import org.loopwright.model.Estimation;
import org.loopwright.model.Expectation;
import org.loopwright.model.Fit;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.Input;
import org.loopwright.model.Likelihood;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Node;
import org.loopwright.model.Parameter;
import org.loopwright.model.Pulse;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Response;
import org.loopwright.model.Species;
import org.loopwright.model.Study;
import org.loopwright.model.Truth;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Names;

class AssistTest {
    private final Study study = Examples.parse("""
            <parameters name='gamma' value='0.25'/>
            <signals xsi:type='loop:Pulse' name='short' on='10' duration='20'/>
            <signals xsi:type='loop:ConstantSignal' name='long' level='10'/>
            <pathways name='p'><species name='U' kind='input'/><species name='A'/>
              <reactions name='make' rate='1'><products species='A'/><modifiers species='U'/></reactions>
              <reactions name='decay' rate='gamma'><reactants species='A'/></reactions></pathways>
            <hypotheses name='brief'><drives input='U' signal='short'/></hypotheses>
            <hypotheses name='lasting'><drives input='U' signal='long'/></hypotheses>
            <detections name='q' pathway='p' observed='A' nullHypothesis='brief' alternative='lasting'/>
            <circuits name='c' output='Z'><nodes name='U' kind='input'/><nodes name='Y' decay='0.1'/><nodes name='Z'/>
              <edges source='U' target='Y' threshold='gamma'/><edges source='Y' target='Z'/><edges source='U' target='Z'/></circuits>""");

    private static EObject take(List<Offer> offers, String label) {
        return offers.stream()
                .filter(offer -> offer.label().equals(label))
                .findFirst()
                .orElseThrow(() -> new AssertionError(label + " is not among "
                        + offers.stream().map(Offer::label).toList()))
                .edit()
                .get();
    }

    private List<Offer> fixes() {
        return StudyCheck.of(study).stream()
                .flatMap(problem -> QuickFixes.of(problem).stream())
                .toList();
    }

    private static List<String> names(List<FreeParameter> free) {
        return free.stream().map(row -> Names.of(row.getParameter())).toList();
    }

    @Test
    void anUnknownNameIsCorrectedOrCreated() {
        Reaction decay = find(study, Reaction.class, "decay");
        decay.setRate("2 * gama * k");
        take(fixes(), "Change gama to gamma");
        take(fixes(), "Add the parameter k");
        assertEquals("2 * gamma * k", decay.getRate());
        decay.setLaw(RateLaw.FORMULA);
        decay.setFormula("k * A * E");
        take(fixes(), "Add the species E");
        take(fixes(), "Delete the rate");
        assertEquals(List.of(), problems(study));
    }

    @Test
    void aSpeciesInARateConstantIsNotOfferedAsAParameter() {
        find(study, Reaction.class, "decay").setRate("A");
        assertEquals(List.of(), fixes());
    }

    @Test
    void anUnfinishedFitIsCompletedByItsFixes() {
        Fit fit = (Fit) ShapeKind.valueOf("FIT").addTo(study);
        take(fixes(), "Free the circuit's parameters");
        take(fixes(), "Fit to the mean of L");
        Expectation expectation =
                (Expectation) Creation.add(fit, Literals.EXPERIMENT__EXPECTATIONS, Literals.EXPECTATION);
        expectation.setAtMost("1");
        expectation.setMeasure("rsm_before");
        take(fixes(), "Change rsm_before to rms_before");
        assertEquals(List.of(), problems(study));
    }

    @Test
    void aFitFreesTheCircuitButNotWhatThePathwayShares() {
        Fit fit = (Fit) take(NextSteps.of(study.getCircuits().get(0)), "Fit this circuit");
        assertEquals(List.of("n_U_Y", "h_Y_Z", "n_Y_Z", "K_Y_Z", "n_U_Z", "K_U_Z", "d_Y"), names(fit.getFree()));
        assertEquals("0.1", find(study, Parameter.class, "d_Y").getValue());
        assertEquals("10", fit.getFree().get(3).getLower());
        assertEquals("60", fit.getUntil());
        assertSame(fit, ((Likelihood) take(NextSteps.of(fit), "Test the fitted circuit")).getFit());
        assertEquals(List.of(), problems(study));
    }

    @Test
    void aCircuitThatNoHypothesisReachesIsRefused() {
        find(study, Node.class, "U").setName("other");
        String reason = assertThrows(
                        Refusal.class,
                        () -> NewExperiments.fit(study.getCircuits().get(0)))
                .getMessage();
        assertTrue(reason.startsWith("No hypothesis"), reason);
    }

    @Test
    void aDesignReadsWhatTheDetectorReads() {
        Design design = (Design) take(NextSteps.of(study.getDetections().get(0)), "Design for this problem");
        assertSame(find(study, Species.class, "A"), design.getReads().get(0).getFollows());
        assertEquals(
                List.of(Truth.NEGATIVE, Truth.POSITIVE),
                design.getInputs().stream().map(Input::getTruth).toList());
        assertEquals(List.of(), problems(study));
    }

    @Test
    void anEstimationFreesWhatEachConditionHasOfItsOwn() {
        Study doses = Examples.doses();
        Estimation estimation = NewExperiments.estimation(
                doses.getDetections().get(0), "data/day 1.csv", LoopwrightFactory.eINSTANCE.createTableLayout());
        assertEquals("estimate_day_1", estimation.getName());
        assertEquals(List.of("k_none", "k_low", "k_high", "d", "background", "dark"), names(estimation.getFree()));
        assertNull(estimation.getUntil());
        assertEquals(List.of(), problems(doses));
    }

    /** The workbench tutorial's circuit, from the values that drawing it gives. */
    @Test
    void aDrawnLoopIsFittedAndThenTellsLastingFromBrief() {
        find(study, Pulse.class, "short").setOff("2");
        Circuit circuit = study.getCircuits().get(0);
        Renaming.rename(find(circuit, Node.class, "U"), "A");
        circuit.getEdges().get(0).eUnset(Literals.EDGE__THRESHOLD);
        circuit.getOutput().setDecay("0.1");
        Fit fit = NewExperiments.fit(circuit);
        fit.setStarts(1);
        var request =
                new Request(List.of(NewExperiments.test(fit).getName()), List.of(), Map.of(), 12, null, null, null);
        Map<String, Double> measures = new Runner(
                        new Source(study, Path.of("test.loop"), StudyFiles.bytes(study)), request)
                .run(new Workers(1, Monitor.NONE), BlockStore.NONE)
                .get(0)
                .findings()
                .measures();
        assertEquals(1, measures.get("auc.z"));
        assertTrue(measures.get("mean.z.lasting") > 20 * measures.get("mean.z.brief"), measures.toString());
    }

    @Test
    void eachRuleWithOneCureHasItsFix() {
        Circuit circuit = study.getCircuits().get(0);
        Node input = find(circuit, Node.class, "U");
        circuit.setOutput(input);
        take(fixes(), "Make Z the output");
        ShapeKind.valueOf("DESIGN").addTo(study);
        take(fixes(), "Add an input for each hypothesis");
        input.setName("sensor");
        take(fixes(), "Follow A");
        circuit.getEdges().get(0).setResponse(Response.LINEAR);
        circuit.getEdges().get(0).setEffect(Effect.REPRESSION);
        take(fixes(), "Use the Hill response");
        find(study, Reaction.class, "make").getModifiers().get(0).setEffect(Effect.REPRESSION);
        take(fixes(), "Use the Hill law");
        List<Drive> drives = study.getHypotheses().get(0).getDrives();
        drives.add(EcoreUtil.copy(drives.get(0)));
        take(fixes(), "Delete this drive");
        input.setDecay("1");
        take(fixes(), "Delete the decay");
        study.getDetections().get(0).setAlternative(null);
        take(fixes(), "Choose lasting");
        assertEquals(List.of(), problems(study));
    }
}
