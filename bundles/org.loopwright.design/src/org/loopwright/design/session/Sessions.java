package org.loopwright.design.session;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.runtime.IExecutableExtensionFactory;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.common.notify.Notifier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.edit.command.ChangeCommand;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.eclipse.jdt.annotation.Nullable;

/** Follows every Sirius session. It completes each transaction, and then brings the forms and problems up to date. */
public final class Sessions implements IExecutableExtensionFactory {
    @Override
    public Object create() {
        Map<Object, OpenDocuments> open = new ConcurrentHashMap<>();
        return Sirius.implement(
                Sirius.type("sirius.business.api.session.SessionManagerListener"), (self, method, arguments) -> {
                    switch (method.getName()) {
                        case "notifyAddSession" ->
                            open.computeIfAbsent(arguments[0], Sessions::watch).refreshSoon();
                        case "notifyRemoveSession" ->
                            Optional.ofNullable(open.remove(arguments[0])).ifPresent(OpenDocuments::close);
                        default -> Optional.ofNullable(open.get(arguments[0])).ifPresent(OpenDocuments::refreshSoon);
                    }
                    return null;
                });
    }

    private static OpenDocuments watch(Object session) {
        var domain = (EditingDomain) Sirius.get(session, "getTransactionalEditingDomain");
        var documents = new OpenDocuments(session, domain);
        var renames = new Renames(Workbench::refuse);
        Object listener = Sirius.implement(
                Sirius.type("emf.transaction.ResourceSetListener"),
                (self, method, arguments) -> switch (method.getName()) {
                    case "isAggregatePrecommitListener" -> true;
                    case "isPrecommitOnly", "isPostcommitOnly" -> false;
                    case "transactionAboutToCommit" -> followUp(renames, session, arguments[0]);
                    case "resourceSetChanged" -> {
                        documents.refreshSoon();
                        yield null;
                    }
                    default -> null;
                });
        Sirius.call(domain, "addResourceSetListener", listener);
        return documents;
    }

    private static @Nullable Command followUp(Renames renames, Object session, Object event) {
        List<Notification> changes = Sirius.list(Notification.class, event, "getNotifications");
        Optional<Command> command =
                renames.after(changes).or(() -> keepMoves(changes)).or(() -> tidy(session));
        return command.isPresent() ? command.get() : null;
    }

    private static Optional<Command> keepMoves(List<Notification> changes) {
        Map<Notifier, Runnable> steps = new LinkedHashMap<>();
        changes.forEach(change ->
                Frame.offCorner(change).ifPresent(step -> steps.put((Notifier) change.getNotifier(), step)));
        return command(steps);
    }

    /** Returns the command that mends titles and layouts, if any needs it. Once it has run, none does. */
    private static Optional<Command> tidy(Object session) {
        Map<Notifier, Runnable> steps = new LinkedHashMap<>();
        for (EObject descriptor : Representations.descriptors(session)) {
            Representations.retitling(descriptor).ifPresent(step -> steps.put(descriptor, step));
            Views.find(descriptor, "representation")
                    .flatMap(DiagramLayout::of)
                    .filter(DiagramLayout::isUntidy)
                    .ifPresent(layout -> steps.put(layout.notation(), layout::tidy));
        }
        return command(steps);
    }

    /** @param steps each step, by what it changes */
    private static Optional<Command> command(Map<Notifier, Runnable> steps) {
        return steps.isEmpty()
                ? Optional.empty()
                : Optional.of(new ChangeCommand(steps.keySet()) {
                    @Override
                    protected void doExecute() {
                        steps.values().forEach(Runnable::run);
                    }
                });
    }
}
