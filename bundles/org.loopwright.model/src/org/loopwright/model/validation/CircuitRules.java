package org.loopwright.model.validation;

import java.util.function.Consumer;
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
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;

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
        if (Features.isGiven(node, Literals.NODE__POOL) && node.getKind() != NodeKind.INPUT) {
            errorIf(
                    values.number(node, Literals.NODE__INITIAL) > values.number(node, Literals.NODE__POOL),
                    node,
                    "It starts with more molecules than its pool has. Lower 'initial'.");
        }
        return null;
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
