package org.loopwright.model.validation;

import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.model.Assignment;
import org.loopwright.model.Circuit;
import org.loopwright.model.Edge;
import org.loopwright.model.Effect;
import org.loopwright.model.Event;
import org.loopwright.model.Gate;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Participant;
import org.loopwright.model.Quantity;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Response;
import org.loopwright.model.Signal;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.StepTable;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Steps;
import org.loopwright.model.meaning.Values;

/** The rules of pathways, signals and circuits. */
@NonNullByDefault({})
final class NetworkRules extends Rules {
    private static final int HIGHEST_ORDER = 100;

    NetworkRules(Values values, Consumer<Problem> problems) {
        super(values, problems);
    }

    @Override
    public Void caseReaction(Reaction reaction) {
        warnIf(
                reaction.getReactants().isEmpty() && reaction.getProducts().isEmpty(),
                reaction,
                "It changes nothing. Connect a reactant or a product.");
        errorIf(
                reaction.getLaw() == RateLaw.HILL
                        && reaction.getModifiers().isEmpty()
                        && reaction.getReactants().isEmpty(),
                reaction,
                "A Hill law needs a regulator. Connect a modifier.");
        if (reaction.getLaw() == RateLaw.MASS_ACTION) {
            errorIf(
                    reaction.getModifiers().stream().anyMatch(modifier -> modifier.getEffect() == Effect.REPRESSION),
                    reaction,
                    "Mass action cannot be repressed. Choose the Hill law or a formula.");
            long order = reaction.getModifiers().size()
                    + reaction.getReactants().stream()
                            .mapToLong(Participant::getStoichiometry)
                            .sum();
            errorIf(
                    order > HIGHEST_ORDER,
                    reaction,
                    "Mass action among over " + HIGHEST_ORDER + " molecules is not supported. Give a formula.");
        }
        return null;
    }

    @Override
    public Void caseParticipant(Participant participant) {
        errorIf(
                participant.getStoichiometry() < 1,
                participant,
                "The stoichiometry is " + participant.getStoichiometry() + ". It must be 1 or more.");
        return null;
    }

    @Override
    public Void caseEvent(Event event) {
        warnIf(event.getAssignments().isEmpty(), event, "It changes nothing. Add an assignment.");
        noRepeats(event.getAssignments(), Assignment::getTarget, "The event assigns this target twice. Keep one.");
        return null;
    }

    @Override
    public Void caseAssignment(Assignment assignment) {
        Quantity target = assignment.getTarget();
        errorIf(
                Features.formulaOf(target).isPresent()
                        || target instanceof Species species && species.getKind() == SpeciesKind.INPUT,
                assignment,
                "'" + target.getName()
                        + "' follows a formula or a signal, so no event can change it. Choose another target.");
        return null;
    }

    @Override
    public Void caseSignal(Signal signal) {
        Steps.of(signal, values, 0);
        return null;
    }

    @Override
    public Void caseStepTable(StepTable table) {
        errorIf(
                Features.isGiven(table, Literals.STEP_TABLE__FILE)
                        && !table.getSteps().isEmpty(),
                table,
                "It has both a file and steps. Keep one.");
        return null;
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
