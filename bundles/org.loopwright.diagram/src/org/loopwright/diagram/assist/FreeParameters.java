package org.loopwright.diagram.assist;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.Numbers;
import org.loopwright.diagram.edit.Creation;
import org.loopwright.diagram.edit.Formula;
import org.loopwright.diagram.edit.Refusal;
import org.loopwright.model.Circuit;
import org.loopwright.model.Detection;
import org.loopwright.model.Edge;
import org.loopwright.model.Fit;
import org.loopwright.model.FreeParameter;
import org.loopwright.model.Gate;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Parameter;
import org.loopwright.model.Pathway;
import org.loopwright.model.Reaction;
import org.loopwright.model.Response;
import org.loopwright.model.Setting;
import org.loopwright.model.Signal;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** Chooses what a new fit or estimation may change. A number that is written in place first becomes a parameter. */
final class FreeParameters {
    /** About the steepest response that a promoter can be given. */
    private static final double STEEPEST = 4;

    private static final double FEWEST_MOLECULES = 10;

    /** In lifetimes over the whole experiment. */
    private static final double SLOWEST_DECAY = 0.3;

    private static final Pattern NUMBER = Pattern.compile("\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?\\s*");

    private final Study study;
    private final Values values;
    private final Map<Parameter, FreeParameter> chosen = new LinkedHashMap<>();
    private final Set<Parameter> seen = new HashSet<>();

    private FreeParameters(Study study) {
        this.study = study;
        values = Values.of(study);
    }

    /**
     * Frees the exponents and thresholds of the edges into genes, the decay of the genes before the output, and the
     * output's highest rate. Other rates only set copy numbers, which the thresholds would undo. A parameter that the
     * pathway or a signal also uses is part of the question, and stays as it is.
     */
    static List<FreeParameter> of(Circuit circuit) {
        var free = new FreeParameters(Names.study(circuit));
        boolean scaled = false;
        for (Edge edge : circuit.getEdges()) {
            if (edge.getSource() != null && edge.getTarget() != null && isGene(edge.getTarget())) {
                String ends = "_" + Names.of(edge.getSource()) + "_" + Names.of(edge.getTarget());
                if (edge.getTarget() == circuit.getOutput()
                        && (!scaled || edge.getTarget().getGate() == Gate.OR)) {
                    scaled = !free.add(edge, Literals.EDGE__MAXIMUM, "h" + ends).isEmpty();
                }
                free.add(edge, Literals.EDGE__EXPONENT, "n" + ends).forEach(FreeParameters::boundExponent);
                free.addThreshold(edge, "K" + ends);
            }
        }
        circuit.getNodes().stream()
                .filter(node -> isGene(node) && node != circuit.getOutput())
                .forEach(node -> free.add(node, Literals.NODE__DECAY, "d_" + Names.of(node)));
        return free.rows("Circuit '" + Names.of(circuit) + "' has nothing to fit. Draw an edge into a gene first.");
    }

    /**
     * Frees the fit's circuit, within what can be built: a threshold that its regulator never reaches would be made up
     * for by an absurd rate, and a decay much slower than the experiment cannot be told from none.
     */
    static void addTo(Fit fit) {
        Circuit circuit = fit.getCircuit();
        fit.getFree().addAll(of(circuit));
        if (fit.getDetection() == null) {
            return;
        }
        double until = Values.of(Names.study(fit)).number(fit, Literals.TIMED_EXPERIMENT__UNTIL);
        Map<String, Double> peaks = PeakLevels.of(circuit, fit.getDetection(), until);
        for (FreeParameter row : fit.getFree()) {
            String name = Names.of(row.getParameter());
            double now = Double.parseDouble(row.getParameter().getValue());
            circuit.getEdges().stream()
                    .filter(edge ->
                            name.equals(edge.getThreshold()) && edge.getSource() != null && !isGene(edge.getSource()))
                    .mapToDouble(edge -> peaks.getOrDefault(Names.of(edge.getSource()), 0.0))
                    .filter(peak -> peak > now)
                    .max()
                    .ifPresent(peak -> row.setUpper(roughly(peak)));
            if (circuit.getNodes().stream().anyMatch(node -> name.equals(node.getDecay()))
                    && now > SLOWEST_DECAY / until) {
                row.setLower(roughly(SLOWEST_DECAY / until));
            }
        }
    }

    private static String roughly(double value) {
        return Numbers.exact(Double.parseDouble(Numbers.rounded(value, 2)));
    }

    /** Frees the rate constants, the values that the hypotheses give them, and the background and noise of a reading. */
    static List<FreeParameter> of(Detection detection) {
        var free = new FreeParameters(Names.study(detection));
        List<Hypothesis> hypotheses = Names.hypotheses(detection);
        List<Setting> settings = hypotheses.stream()
                .flatMap(hypothesis -> hypothesis.getSettings().stream())
                .filter(setting -> setting.getParameter() != null)
                .toList();
        for (Setting setting : settings) {
            free.add(
                    setting,
                    Literals.SETTING__VALUE,
                    setting.getParameter().getName() + "_" + Names.of((Named) setting.eContainer()));
        }
        // What every hypothesis sets has no value of its own to learn, unless a setting above has used it.
        settings.stream()
                .map(Setting::getParameter)
                .filter(parameter -> settings.stream()
                                .filter(other -> other.getParameter() == parameter)
                                .count()
                        == hypotheses.size())
                .forEach(free.seen::add);
        for (Reaction reaction : Names.pathwayOf(detection)
                .map(pathway -> List.copyOf(pathway.getReactions()))
                .orElse(List.of())) {
            free.add(reaction, Literals.REACTION__RATE, "k_" + Names.of(reaction));
            free.add(reaction, Literals.REACTION__FORMULA, "k_" + Names.of(reaction));
        }
        if (detection.getSampling() != null) {
            free.add(detection.getSampling(), Literals.SAMPLING__OFFSET, "background");
            free.add(detection.getSampling(), Literals.SAMPLING__DEVIATION, "noise");
        }
        return free.rows(
                "The pathway of '" + Names.of(detection) + "' has no rate to estimate. Draw its reactions first.");
    }

    /** A pool stands for molecules that the cell already has. */
    private static boolean isGene(Node node) {
        return node.getKind() == NodeKind.GENE && !Features.isGiven(node, Literals.NODE__POOL);
    }

    /** The rate equations would be content with a threshold of a fraction of a molecule, which no cell can cross. */
    private void addThreshold(Edge edge, String name) {
        double fewest = isGene(edge.getSource())
                ? Double.parseDouble(Numbers.rounded(
                        FEWEST_MOLECULES / values.number(edge.eContainer(), Literals.NETWORK__VOLUME), 3))
                : 0;
        if (fewest > 0 && edge.getResponse() == Response.HILL && !edge.eIsSet(Literals.EDGE__THRESHOLD)) {
            edge.setThreshold(Numbers.exact(fewest));
        }
        add(edge, Literals.EDGE__THRESHOLD, name)
                .forEach(row -> row.setLower(Numbers.exact(
                        Math.min(fewest, Double.parseDouble(row.getParameter().getValue())))));
    }

    private static void boundExponent(FreeParameter row) {
        double now = Double.parseDouble(row.getParameter().getValue());
        row.setLower(Numbers.exact(Math.min(1, now)));
        row.setUpper(Numbers.exact(Math.max(STEEPEST, now)));
    }

    /** Frees the parameters behind an attribute, and returns the rows that this adds. */
    private List<FreeParameter> add(EObject owner, EAttribute attribute, String name) {
        int before = chosen.size();
        if (Features.applies(owner, attribute) && Features.isGiven(owner, attribute)) {
            var formula = new Formula(owner, attribute);
            if (!NUMBER.matcher(formula.text()).matches()) {
                follow(formula, Names.enclosing(owner, Circuit.class).isPresent());
            } else if (Double.parseDouble(formula.text()) > 0) {
                Parameter parameter = (Parameter) Creation.addNamed(
                        study, Literals.STUDY__PARAMETERS, Literals.PARAMETER, name.replace('-', '_'));
                parameter.setValue(formula.text().strip());
                owner.eSet(attribute, parameter.getName());
                choose(parameter);
            }
        }
        return chosen.values().stream().skip(before).toList();
    }

    private void follow(Formula formula, boolean onlyOfCircuits) {
        for (Parameter parameter : Names.parameters(study)) {
            String name = Objects.toString(parameter.getName(), "");
            if (formula.mentions(name)
                    && values.parameter(name, formula.owner()).equals(Optional.of(parameter))
                    && !(onlyOfCircuits && isUsedOutsideCircuits(name))
                    && seen.add(parameter)) {
                if (NUMBER.matcher(Objects.toString(parameter.getValue(), "")).matches()) {
                    choose(parameter);
                } else {
                    Formula.in(parameter).forEach(inner -> follow(inner, onlyOfCircuits));
                }
            }
        }
    }

    private boolean isUsedOutsideCircuits(String name) {
        return Formula.in(study).stream()
                .filter(formula -> formula.attribute() == Literals.NETWORK__VOLUME
                        || Stream.of(Pathway.class, Signal.class, Hypothesis.class)
                                .anyMatch(type ->
                                        Names.enclosing(formula.owner(), type).isPresent()))
                .anyMatch(formula -> formula.mentions(name));
    }

    private void choose(Parameter parameter) {
        FreeParameter row = LoopwrightFactory.eINSTANCE.createFreeParameter();
        row.setParameter(parameter);
        if (Double.parseDouble(parameter.getValue()) < 0) {
            row.setLower("-inf");
        }
        chosen.put(parameter, row);
    }

    private List<FreeParameter> rows(String ifNone) {
        if (chosen.isEmpty()) {
            throw new Refusal(ifNone);
        }
        return List.copyOf(chosen.values());
    }
}
