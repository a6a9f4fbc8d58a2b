package org.loopwright.model.validation;

import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.model.Circuit;
import org.loopwright.model.Edge;
import org.loopwright.model.Effect;
import org.loopwright.model.Gate;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Response;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.meaning.Wiring;

/** The rules of circuits. */
@NonNullByDefault({})
final class CircuitRules extends Rules {

    CircuitRules(Values values, Consumer<Problem> problems) {
        super(values, problems);
    }

    @Override
    public Void caseCircuit(Circuit circuit) {
        errorIf(
                circuit.getOutput() != null && circuit.getOutput().getKind() == NodeKind.INPUT,
                circuit,
                "Its output is an input. Choose a gene.");
        return null;
    }

    @Override
    public Void caseNode(Node node) {
        if (node.getKind() != NodeKind.GENE && node.getFollows() != null) {
            errorIf(
                    node.getKind() == NodeKind.INPUT && node.getSignal() != null,
                    node,
                    "It has a signal and also follows a species. Keep one.");
            errorIf(
                    node == ((Circuit) node.eContainer()).getOutput(),
                    node,
                    "It follows a species, so it cannot be the output. Choose a gene.");
        } else if (node.getKind() == NodeKind.INPUT) {
            checkInput(node);
        } else {
            checkProduction(node);
        }
        return null;
    }

    private void checkInput(Node node) {
        var circuit = (Circuit) node.eContainer();
        if (node.getSignal() != null
                || circuit.getEdges().stream().noneMatch(edge -> edge.getSource() == node)
                || Wiring.isDriven(node)) {
            return;
        }
        // Which pathway it follows by name may depend on the experiment.
        boolean follows = Stream.concat(
                        Wiring.of(circuit).stream(),
                        Names.study(node).getDetections().stream()
                                .filter(detection -> detection.getPathway() != null)
                                .flatMap(detection -> Wiring.of(circuit, detection.getPathway()).stream()))
                .anyMatch(wiring -> wiring.followed().containsKey(node));
        warnIf(
                !follows && values.number(node, Literals.NODE__INITIAL) == 0,
                node,
                "It is 0 throughout. Give it a signal, drive it, or let it follow a species.");
    }

    private void checkProduction(Node node) {
        double burst = values.number(node, Literals.NODE__BURST);
        errorIf(burst < 1, node, "A burst has at least one molecule. Raise 'burst' to 1 or more.");
        if (Features.isGiven(node, Literals.NODE__POOL)) {
            errorIf(
                    values.number(node, Literals.NODE__INITIAL) > values.number(node, Literals.NODE__POOL),
                    node,
                    "It starts with more molecules than its pool has. Lower 'initial'.");
            errorIf(burst > 1, node, "The molecules of a pool are activated one at a time. Remove 'burst' or 'pool'.");
        }
        warnIf(
                Features.isGiven(node, Literals.NODE__SWITCHING)
                        && ((Circuit) node.eContainer())
                                .getEdges().stream()
                                        .noneMatch(edge ->
                                                edge.getTarget() == node && edge.getResponse() == Response.HILL),
                node,
                "No Hill edge regulates it, so its promoter never switches. Add one, or remove 'switching'.");
    }

    @Override
    public Void caseEdge(Edge edge) {
        errorIf(
                edge.getTarget().getKind() == NodeKind.INPUT,
                edge,
                "An input follows its signal and cannot be regulated. Delete the edge.");
        errorIf(
                edge.getTarget().getKind() == NodeKind.INDUCER
                        && edge.getSource().getKind() == NodeKind.GENE,
                edge,
                "An inducer lies outside the circuit, so a gene cannot regulate it. Make it a gene.");
        if (edge.getResponse() == Response.LINEAR) {
            errorIf(
                    edge.getEffect() == Effect.REPRESSION,
                    edge,
                    "A linear response cannot repress. Choose the Hill response.");
            errorIf(
                    edge.getTarget().getGate() == Gate.OR,
                    edge,
                    "An OR gate needs rates that saturate. Choose the Hill response, or the AND gate.");
        }
        return null;
    }
}
