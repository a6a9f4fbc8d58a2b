package org.loopwright.editor.canvas;

import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.gef.Request;
import org.eclipse.gef.commands.Command;
import org.eclipse.gef.editpolicies.GraphicalNodeEditPolicy;
import org.eclipse.gef.requests.CreateConnectionRequest;
import org.eclipse.gef.requests.ReconnectRequest;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.edit.ConnectionRules;
import org.loopwright.diagram.edit.Connections;
import org.loopwright.diagram.edit.LinkKind;

/** Lets lines start and end on a shape, and says why when the rules refuse one. */
@NonNullByDefault({})
final class ConnectPolicy extends GraphicalNodeEditPolicy {
    private final DiagramViewer viewer;

    ConnectPolicy(DiagramViewer viewer) {
        this.viewer = viewer;
    }

    private EObject element() {
        return (EObject) getHost().getModel();
    }

    @Override
    protected org.eclipse.draw2d.Connection createDummyConnection(Request request) {
        return new LinkFigure(kind((CreateConnectionRequest) request), place -> false);
    }

    private static LinkKind kind(CreateConnectionRequest request) {
        return (LinkKind) request.getNewObjectType();
    }

    @Override
    protected Command getConnectionCreateCommand(CreateConnectionRequest request) {
        LinkKind kind = kind(request);
        return unless(kind.startsAt(element()) ? Optional.empty() : Optional.of(kind.usage()), new Command() {});
    }

    @Override
    protected Command getConnectionCompleteCommand(CreateConnectionRequest request) {
        LinkKind kind = kind(request);
        var source = (EObject) request.getSourceEditPart().getModel();
        EObject target = element();
        return unless(
                ConnectionRules.objection(kind, source, target)
                        .filter(reason -> source != target || kind.endsAt(target)),
                kind.endsAt(target)
                        ? viewer.scene().edit("Connect", () -> Connections.connect(kind, source, target))
                        : null);
    }

    @Override
    protected Command getReconnectSourceCommand(ReconnectRequest request) {
        var line = (Connection) request.getConnectionEditPart().getModel();
        return reconnect(line, element(), line.target());
    }

    @Override
    protected Command getReconnectTargetCommand(ReconnectRequest request) {
        var line = (Connection) request.getConnectionEditPart().getModel();
        return reconnect(line, line.source(), element());
    }

    private Command reconnect(Connection line, EObject source, EObject target) {
        return unless(
                ConnectionRules.objection(line, source, target),
                viewer.scene().edit("Reconnect", () -> Connections.reconnect(line, source, target)));
    }

    private Command unless(Optional<String> objection, Command command) {
        viewer.refuse(objection.orElse(""));
        return objection.isPresent() ? null : command;
    }
}
