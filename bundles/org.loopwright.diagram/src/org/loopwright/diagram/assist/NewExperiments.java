package org.loopwright.diagram.assist;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.diagram.edit.Creation;
import org.loopwright.diagram.edit.Refusal;
import org.loopwright.model.Circuit;
import org.loopwright.model.Design;
import org.loopwright.model.Detection;
import org.loopwright.model.Estimation;
import org.loopwright.model.Filtering;
import org.loopwright.model.Fit;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.Input;
import org.loopwright.model.Likelihood;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Network;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Pathway;
import org.loopwright.model.RecordedExperiment;
import org.loopwright.model.Simulation;
import org.loopwright.model.Species;
import org.loopwright.model.Study;
import org.loopwright.model.TableLayout;
import org.loopwright.model.Target;
import org.loopwright.model.TimedExperiment;
import org.loopwright.model.Truth;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Wiring;

/** Makes whole experiments, with inputs, an end time and whatever else they need to run. */
public final class NewExperiments {
    private static final int RUNS = 200;

    /** Enough for the mean that a fit follows. */
    private static final int TARGET_RUNS = 50;

    private NewExperiments() {}

    static Simulation simulation(Network network) {
        Study study = Names.study(network);
        Simulation simulation = (Simulation) add(study, Literals.SIMULATION, "simulate_" + Names.of(network));
        simulation.setNetwork(network);
        simulation.setRuns(RUNS);
        Optional<Detection> detection = problemOf(network);
        simulation.setUntil(detection.map(EndTimes::of).orElseGet(() -> EndTimes.of(study)));
        detection.ifPresent(problem -> addInputs(simulation, problem));
        return simulation;
    }

    static Likelihood likelihood(Detection detection) {
        return likelihood(detection, "score_" + Names.of(detection));
    }

    private static Likelihood likelihood(Detection detection, String name) {
        Likelihood likelihood = (Likelihood) addFor(detection, Literals.LIKELIHOOD, name);
        likelihood.setDetection(detection);
        likelihood.setRuns(RUNS);
        if (Names.hypotheses(detection).size() == 2) {
            likelihood.setDecision(LoopwrightFactory.eINSTANCE.createDecision());
        }
        return likelihood;
    }

    static Likelihood test(Circuit circuit) {
        return test(circuit, problemFor(circuit));
    }

    static Likelihood test(Fit fit) {
        Likelihood likelihood = test(fit.getCircuit(), fit.getDetection());
        likelihood.setFit(fit);
        likelihood.setUntil(fit.getUntil());
        return likelihood;
    }

    private static Likelihood test(Circuit circuit, Detection detection) {
        Likelihood likelihood = likelihood(detection, "test_" + Names.of(circuit));
        likelihood.setCircuit(circuit);
        return likelihood;
    }

    static Fit fit(Circuit circuit) {
        Detection detection = problemFor(circuit);
        Fit fit = (Fit) addFor(detection, Literals.FIT, "fit_" + Names.of(circuit));
        fit.setCircuit(circuit);
        fit.setDetection(detection);
        if (detection.getPromoter() == null) {
            fit.setTarget(Target.MEAN_L);
            fit.setRuns(TARGET_RUNS);
        }
        addInputs(fit, detection);
        FreeParameters.addTo(fit);
        return fit;
    }

    /** The new circuit reads what the ideal detector reads. */
    static Design design(Detection detection) {
        Study study = Names.study(detection);
        Design design = (Design) addFor(detection, Literals.DESIGN, "design_" + Names.of(detection));
        Circuit circuit = (Circuit) Creation.addNamed(study, Literals.STUDY__CIRCUITS, Literals.CIRCUIT, "sensor");
        circuit.setPathway(detection.getPathway());
        circuit.setVolume(detection.getPathway().getVolume());
        design.setCircuit(circuit);
        design.getReads().clear();
        for (Species species : detection.getObserved()) {
            Node node = (Node) Creation.addNamed(circuit, Literals.CIRCUIT__NODES, Literals.NODE, Names.of(species));
            node.setKind(NodeKind.INPUT);
            node.eUnset(Literals.NODE__DECAY);
            node.setFollows(species);
            design.getReads().add(node);
        }
        addTruths(design, detection);
        return design;
    }

    /** Asks the design to refuse the first hypothesis, and to accept any other. */
    static void addTruths(Design design, Detection detection) {
        addInputs(design, detection);
        design.getInputs()
                .forEach(input -> input.setTruth(input == design.getInputs().get(0) ? Truth.NEGATIVE : Truth.POSITIVE));
    }

    /** Adds an experiment that filters a table of cells, each to the end of its own record. */
    public static Filtering filtering(Detection detection, String trace, TableLayout layout) {
        Filtering filtering = (Filtering) addFor(detection, Literals.FILTERING, "filter_" + stem(trace));
        record(filtering, detection, trace, layout);
        return filtering;
    }

    /** Adds an experiment that estimates the pathway's rates from a table of cells. */
    public static Estimation estimation(Detection detection, String trace, TableLayout layout) {
        Estimation estimation = (Estimation) addFor(detection, Literals.ESTIMATION, "estimate_" + stem(trace));
        record(estimation, detection, trace, layout);
        estimation.getFree().addAll(FreeParameters.of(detection));
        return estimation;
    }

    static Estimation estimation(Filtering filtering) {
        Estimation estimation = estimation(
                filtering.getDetection(),
                Objects.toString(filtering.getTrace(), ""),
                filtering.getTable() == null ? LoopwrightFactory.eINSTANCE.createTableLayout() : filtering.getTable());
        estimation.getFiles().addAll(EcoreUtil.copyAll(filtering.getFiles()));
        estimation.setFilter(filtering.getFilter());
        return estimation;
    }

    private static void record(RecordedExperiment experiment, Detection detection, String trace, TableLayout layout) {
        experiment.setDetection(detection);
        experiment.eUnset(Literals.TIMED_EXPERIMENT__UNTIL);
        experiment.setTrace(trace.isEmpty() ? null : trace);
        if (layout.eClass().getEAllAttributes().stream().anyMatch(layout::eIsSet)) {
            experiment.setTable(EcoreUtil.copy(layout));
        }
    }

    private static String stem(String file) {
        String stem = file.replaceAll(".*[/\\\\]|\\.[^.]*$", "").replaceAll("[^\\p{L}\\p{N}_-]+", "_");
        return stem.isEmpty() ? "cells" : stem;
    }

    private static Named add(Study study, EClass type, String name) {
        return Creation.addNamed(study, Literals.STUDY__EXPERIMENTS, type, name);
    }

    private static Named addFor(Detection detection, EClass type, String name) {
        if (detection.getPathway() == null
                || detection.getObserved().isEmpty()
                || Names.hypotheses(detection).size() < 2) {
            throw new Refusal("Finish the detection problem '" + Names.of(detection)
                    + "' first. It needs a pathway, an observed species and two hypotheses.");
        }
        String until = EndTimes.of(detection);
        Named experiment = add(Names.study(detection), type, name);
        experiment.eSet(Literals.TIMED_EXPERIMENT__UNTIL, until);
        return experiment;
    }

    private static void addInputs(TimedExperiment experiment, Detection detection) {
        for (Hypothesis hypothesis : Names.hypotheses(detection)) {
            ((Input) Creation.addNamed(
                            experiment, Literals.TIMED_EXPERIMENT__INPUTS, Literals.INPUT, Names.of(hypothesis)))
                    .setLike(hypothesis);
        }
    }

    private static Detection problemFor(Circuit circuit) {
        if (circuit.getOutput() == null) {
            throw new Refusal("Circuit '" + Names.of(circuit) + "' has no output. Add a gene, and make it the output.");
        }
        return problemOf(circuit)
                .orElseThrow(
                        () -> new Refusal(
                                Names.study(circuit).getDetections().isEmpty()
                                        ? "The circuit needs a question to answer. Add a detection problem on the Detection diagram first."
                                        : "No hypothesis of a detection problem reaches this circuit. Name one of its inputs as in the pathway, or let it follow a species."));
    }

    /** Returns the first detection problem whose hypotheses make a difference to the network. */
    static Optional<Detection> problemOf(Network network) {
        Set<String> inputs = Names.inputs(network).stream().map(Names::of).collect(Collectors.toSet());
        return Names.study(network).getDetections().stream()
                .filter(detection -> reads(network, detection.getPathway())
                        || Names.hypotheses(detection).stream()
                                .flatMap(hypothesis -> hypothesis.getDrives().stream())
                                .anyMatch(drive -> inputs.contains(drive.getInput())))
                .findFirst();
    }

    private static boolean reads(Network network, @Nullable Pathway pathway) {
        return network == pathway
                || pathway != null && network instanceof Circuit circuit && Wiring.follows(circuit, pathway);
    }
}
