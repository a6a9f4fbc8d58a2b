package org.loopwright.experiment.design;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Setup;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.expression.Syntax;
import org.loopwright.kinetics.StepSignal;
import org.loopwright.model.Circuit;
import org.loopwright.model.Design;
import org.loopwright.model.Edge;
import org.loopwright.model.Effect;
import org.loopwright.model.Gate;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Node;
import org.loopwright.model.Parameter;
import org.loopwright.model.Scenario;
import org.loopwright.model.Setting;
import org.loopwright.model.Signal;
import org.loopwright.model.Simulation;
import org.loopwright.model.Step;
import org.loopwright.model.StepTable;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.meaning.Wiring;
import org.loopwright.synthesis.stepping.Gene;
import org.loopwright.synthesis.stepping.GeneNetwork;

/**
 * A study of its own for one circuit that a design found. It has what the circuit needs, the values that the design ran
 * under, and a simulation of the design's inputs. It names no file, so it runs from any folder.
 */
final class FoundStudy {
    static final String CIRCUIT = "best";

    private static final int DIGITS = 4;
    private static final int RUNS = 500;
    private static final LoopwrightFactory FACTORY = LoopwrightFactory.eINSTANCE;

    final Study study;
    final Circuit circuit;
    private final DesignProblem problem;
    private final EcoreUtil.Copier copier = new EcoreUtil.Copier();
    private final Simulation simulation = FACTORY.createSimulation();

    FoundStudy(DesignProblem problem) {
        this.problem = problem;
        Setup setup = problem.setup;
        Design design = problem.design;
        study = (Study) copier.copy(setup.source.study());
        copier.copyReferences();
        StudyFiles.attach(study, setup.source.file());
        circuit = copyOf(design.getCircuit());
        Wiring.of(circuit).ifPresent(wiring -> {
            circuit.setPathway(wiring.pathway());
            wiring.followed().forEach(Node::setFollows);
        });
        addSimulation(copyOf(design));
        for (Setting setting : design.getSettings()) {
            Parameter parameter = setting.getParameter();
            boolean standsAlone = parameter.eContainer() instanceof Study
                    && !Syntax.mentions(setting.getValue(), parameter.getName());
            copyOf(parameter).setValue(standsAlone ? setting.getValue() : Numbers.exact(setup.values.get(parameter)));
        }
        Names.parameters(setup.source.study()).stream()
                .filter(setup.values::isOverridden)
                .forEach(parameter -> fix(parameter, setup.values.get(parameter)));
        dropTheRest();
        circuit.setName(CIRCUIT);
        study.getPathways().stream()
                .filter(pathway -> CIRCUIT.equals(pathway.getName()))
                .forEach(pathway -> pathway.setName("upstream"));
        setup.source.study().getSignals().forEach(this::writeOutTable);
    }

    @SuppressWarnings("unchecked")
    <T extends EObject> T copyOf(T original) {
        return (T) copier.get(original);
    }

    private void addSimulation(Design design) {
        simulation.setName("courses");
        simulation.setNetwork(circuit);
        simulation.setUntil(Numbers.exact(problem.setup.until));
        simulation.setRuns(RUNS);
        List<String> chosen = problem.conditions.stream().map(Condition::name).toList();
        simulation
                .getInputs()
                .addAll(design.getInputs().stream()
                        .filter(input -> chosen.contains(input.getName()))
                        .toList());
        study.getExperiments().clear();
        study.getExperiments().add(simulation);
    }

    private void dropTheRest() {
        study.getDetections().clear();
        study.getCircuits().retainAll(List.of(circuit));
        study.getPathways().removeIf(pathway -> pathway != circuit.getPathway());
        study.getHypotheses()
                .removeIf(hypothesis ->
                        simulation.getInputs().stream().noneMatch(input -> input.getLike() == hypothesis));
        Set<String> inputs = Names.networks(study).stream()
                .flatMap(network -> Names.inputs(network).stream())
                .map(Names::of)
                .collect(Collectors.toSet());
        List<Parameter> parameters = Names.parameters(study);
        Stream.<Scenario>concat(study.getHypotheses().stream(), simulation.getInputs().stream())
                .forEach(scenario -> {
                    scenario.getDrives().removeIf(drive -> !inputs.contains(drive.getInput()));
                    scenario.getSettings().removeIf(setting -> !parameters.contains(setting.getParameter()));
                    scenario.getVaries().removeIf(variation -> !parameters.contains(variation.getParameter()));
                });
        study.getSignals()
                .retainAll(Names.contents(study).stream()
                        .flatMap(element -> element.eCrossReferences().stream())
                        .collect(Collectors.toSet()));
    }

    private void writeOutTable(Signal original) {
        if (original instanceof StepTable table
                && Features.isGiven(table, Literals.STEP_TABLE__FILE)
                && study.getSignals().contains(copyOf(table))) {
            StepSignal levels = problem.setup.compiler.signal(table, problem.setup.values);
            StepTable copy = copyOf(table);
            copy.eUnset(Literals.STEP_TABLE__FILE);
            for (double time = 0; time <= problem.setup.until; time = levels.nextChange(time)) {
                Step step = FACTORY.createStep();
                step.setTime(Numbers.exact(time));
                step.setLevel(Numbers.exact(levels.at(time)));
                copy.getSteps().add(step);
            }
        }
    }

    /** Gives a parameter of the designer's study a number that no input's setting changes. */
    void fix(Parameter original, double value) {
        Parameter parameter = copyOf(original);
        parameter.setValue(Numbers.exact(value));
        simulation
                .getInputs()
                .forEach(input -> input.getSettings().removeIf(setting -> setting.getParameter() == parameter));
    }

    /** Adds genes, in concentrations and plain numbers, and returns their nodes. */
    List<Node> add(GeneNetwork network) {
        double volume = problem.setup.values.number(problem.design.getCircuit(), Literals.NETWORK__VOLUME);
        List<Node> added =
                network.genes().stream().map(gene -> node(gene, volume)).toList();
        circuit.getNodes().addAll(added);
        circuit.setOutput(added.get(network.output()));
        List<Node> sources = Stream.concat(problem.reads.stream().map(this::copyOf), added.stream())
                .toList();
        for (int index = 0; index < added.size(); index++) {
            Gene gene = network.genes().get(index);
            for (Gene.Regulator regulator : gene.regulators()) {
                Edge edge = FACTORY.createEdge();
                edge.setSource(sources.get(regulator.source()));
                edge.setTarget(added.get(index));
                edge.setEffect(regulator.exponent() < 0 ? Effect.REPRESSION : Effect.ACTIVATION);
                edge.setExponent(Numbers.exact(Math.min(problem.steepest, rounded(Math.abs(regulator.exponent())))));
                edge.setThreshold(text(regulator.threshold() / volume));
                // An AND gate multiplies its edges, so the first carries the whole maximum.
                if (gene.orGate() || regulator == gene.regulators().get(0)) {
                    edge.setMaximum(text(gene.maximum() * regulator.weight() / volume));
                }
                circuit.getEdges().add(edge);
            }
        }
        return added;
    }

    private static Node node(Gene gene, double volume) {
        Node node = FACTORY.createNode();
        node.setName(gene.name());
        node.setGate(gene.orGate() ? Gate.OR : Gate.AND);
        node.setDecay(text(gene.decay()));
        node.setBasal(text(gene.basal() / volume));
        node.setBurst(Numbers.exact(gene.noise().burst()));
        if (Double.isFinite(gene.noise().switching())) {
            node.setSwitching(Numbers.exact(gene.noise().switching()));
        }
        return node;
    }

    static double rounded(double value) {
        return Double.parseDouble(text(value));
    }

    private static String text(double value) {
        return Numbers.rounded(value, DIGITS);
    }

    /** Returns the design's inputs, as this study has them. */
    List<Condition> conditions() {
        Values values = Values.of(study);
        return simulation.getInputs().stream()
                .map(input -> Condition.of(input, values))
                .toList();
    }

    String text() {
        return new String(StudyFiles.bytes(study), StandardCharsets.UTF_8);
    }
}
