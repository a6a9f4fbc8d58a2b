package org.loopwright.design.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.runtime.IExecutableExtensionFactory;
import org.eclipse.emf.common.command.Command;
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
        var documents = new OpenDocuments(domain);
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
        Optional<Command> command = renames.after(Sirius.list(Object.class, event, "getNotifications"))
                .or(() -> tidy(session));
        return command.isPresent() ? command.get() : null;
    }

    /** Returns the command that mends titles and layouts, if any needs it. Once it has run, none does. */
    private static Optional<Command> tidy(Object session) {
        List<Runnable> steps = new ArrayList<>();
        List<Notifier> changed = new ArrayList<>();
        for (EObject descriptor : Representations.descriptors(session)) {
            Optional<Runnable> title = Representations.retitling(descriptor);
            title.ifPresent(steps::add);
            title.ifPresent(step -> changed.add(descriptor));
            Views.find(descriptor, "representation")
                    .flatMap(DiagramLayout::of)
                    .filter(DiagramLayout::isUntidy)
                    .ifPresent(layout -> {
                        steps.add(layout::tidy);
                        changed.add(layout.notation());
                    });
        }
        return steps.isEmpty()
                ? Optional.empty()
                : Optional.of(new ChangeCommand(changed) {
                    @Override
                    protected void doExecute() {
                        steps.forEach(Runnable::run);
                    }
                });
    }
}
