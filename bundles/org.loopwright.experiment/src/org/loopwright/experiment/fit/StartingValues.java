package org.loopwright.experiment.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.Monitor;
import org.loopwright.fitting.Unknown;
import org.loopwright.kinetics.statistics.RandomStreams;
import org.loopwright.model.Circuit;
import org.loopwright.model.Edge;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Response;

/**
 * Reasons out where a fit should start, as the paper does, from the part that each free parameter plays. A delay is a
 * gene between another gene and the output. It should still be rising when the target sets off, and should then cross
 * the threshold of a steep edge. Other edges should be shallow, and saturate for the weakest input that matters. The
 * highest rate of an edge into the output is a matter of scale. Anything else starts from the study's value.
 */
final class StartingValues {
    /** The target has set off when it reaches this share of its peak. */
    private static final double ONSET = 0.01;
    /** A delay's lifetimes that pass before the onset. */
    private static final double LIFETIMES = 3;

    private static final double SHALLOW = 1.5;
    private static final double STEEP = 10;
    /** As good as a step; an upper bound usually cuts it down. */
    private static final double STEEPEST = 100;
    /** Random starts multiply a value by up to the exponential of this, or of minus this. */
    private static final double SCATTER = 1;

    /** One in so many variations keeps to the study's values, since the reasoning suits only a loop that delays. */
    private static final int OWN_AMONG = 3;

    private final FitModel model;
    private final Circuit circuit;
    private final Monitor monitor;
    private final FitCase typical;
    private final FitCase weakest;
    private final double onset;

    StartingValues(FitModel model, Monitor monitor) {
        this.model = model;
        this.monitor = monitor;
        circuit = model.circuit;
        double highest = model.cases.stream().mapToDouble(FitCase::peak).max().orElseThrow();
        List<FitCase> rising = model.cases.stream()
                .filter(one -> one.peak() > ONSET * highest)
                .sorted(Comparator.comparingDouble(FitCase::peak))
                .toList();
        weakest = rising.get(0);
        typical = rising.get(rising.size() / 2);
        int first = IntStream.range(0, typical.times().length)
                .filter(t -> typical.target()[t] > ONSET * typical.peak() && typical.times()[t] > 0)
                .findFirst()
                .orElse(-1);
        onset = first < 0
                ? model.setup.until
                : first > 0 && typical.times()[first - 1] > 0 ? typical.times()[first - 1] : typical.times()[first];
    }

    /** Returns the reasoned start for index 0, and for any other a seeded variation of it or of the study's values. */
    double[] candidate(int index) {
        UniformRandomProvider random = RandomStreams.of(model.setup.seed, "start", index);
        DoubleUnaryOperator scatter =
                value -> index == 0 ? value : value * Math.exp(random.nextDouble(-SCATTER, SCATTER));
        double[] start = model.current();
        IntStream.range(0, start.length)
                .forEach(i -> set(
                        start,
                        i,
                        scatter.applyAsDouble(
                                start[i] > 0 && Double.isFinite(start[i]) ? start[i] : 1 / model.setup.until)));
        if (index % OWN_AMONG != OWN_AMONG - 1) {
            try {
                reason(start, scatter, index % 2 == 0 ? STEEPEST : STEEP);
            } catch (AnalysisException unusable) {
                // The circuit does not run with these values, which rules the start out when it is screened.
                return start;
            }
        }
        return start;
    }

    private void reason(double[] start, DoubleUnaryOperator scatter, double steep) {
        for (Node node : circuit.getNodes()) {
            if (isDelay(node)) {
                set(start, role(node, Literals.NODE__DECAY), scatter.applyAsDouble(LIFETIMES / onset));
            }
        }
        List<Edge> edges = circuit.getEdges().stream()
                .filter(edge -> edge.getResponse() == Response.HILL)
                .sorted(Comparator.comparing((Edge edge) -> isDelay(edge.getSource())))
                .toList();
        for (Edge edge : edges) {
            set(
                    start,
                    role(edge, Literals.EDGE__EXPONENT),
                    scatter.applyAsDouble(isDelay(edge.getSource()) ? steep : SHALLOW));
            int threshold = role(edge, Literals.EDGE__THRESHOLD);
            if (threshold >= 0) {
                set(
                        start,
                        threshold,
                        isDelay(edge.getSource())
                                ? concentration(edge.getSource(), typical, start)
                                : scatter.applyAsDouble(concentration(edge.getSource(), weakest, start) / 2));
            }
        }
        circuit.getEdges().stream()
                .filter(edge -> edge.getTarget() == circuit.getOutput())
                .mapToInt(edge -> role(edge, Literals.EDGE__MAXIMUM))
                .filter(i -> i >= 0)
                .findFirst()
                .ifPresent(i -> scale(start, i));
    }

    private boolean isDelay(Node node) {
        return node != circuit.getOutput()
                && node.getKind() == NodeKind.GENE
                && circuit.getEdges().stream()
                        .anyMatch(edge -> edge.getTarget() == node
                                && edge.getSource() != node
                                && edge.getSource().getKind() == NodeKind.GENE
                                && edge.getResponse() == Response.HILL);
    }

    /** Returns the place of the free parameter that is the whole of an attribute, or -1. */
    private int role(EObject element, EAttribute attribute) {
        return model.unknowns.stream()
                .map(Unknown::name)
                .toList()
                .indexOf(element.eGet(attribute).toString().strip());
    }

    private void set(double[] start, int index, double value) {
        if (index >= 0 && value > 0 && Double.isFinite(value)) {
            start[index] = model.unknowns.get(index).clamp(value);
        }
    }

    private double concentration(Node node, FitCase one, double[] start) {
        return model.course(node, one, start, new double[] {onset}, monitor)[0]
                / one.values().number(circuit, Literals.NETWORK__VOLUME);
    }

    /** Sets a parameter to which the output is proportional, by linear least squares. */
    private void scale(double[] start, int index) {
        set(start, index, 1);
        double[] output = model.output(typical, start, monitor);
        double overlap = IntStream.range(0, output.length)
                .mapToDouble(t -> output[t] * typical.target()[t])
                .sum();
        set(
                start,
                index,
                start[index]
                        * overlap
                        / Arrays.stream(output).map(value -> value * value).sum());
    }
}
