package org.loopwright.design;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IExecutableExtensionFactory;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.Status;
import org.eclipse.emf.common.command.Command;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Adds {@link Renames} to every transaction of every Sirius session. The two listeners that this takes are proxies,
 * because the bundle is compiled without Sirius and EMF Transaction.
 */
public final class Sessions implements IExecutableExtensionFactory {
    private static final String SESSION = "org.eclipse.sirius.business.api.session.";
    private static final String TRANSACTION = "org.eclipse.emf.transaction.";

    @Override
    public Object create() throws CoreException {
        try {
            return implement(load(SESSION + "SessionManagerListener"), (self, method, arguments) -> {
                if (method.getName().equals("notifyAddSession")) {
                    watch(arguments[0]);
                }
                return null;
            });
        } catch (ClassNotFoundException e) {
            throw new CoreException(Status.error("Loopwright cannot follow renames in this version of Sirius.", e));
        }
    }

    private static void watch(Object session) throws ReflectiveOperationException {
        Object domain = load(SESSION + "Session")
                .getMethod("getTransactionalEditingDomain")
                .invoke(session);
        Renames renames = new Renames(Workbench::refuse);
        Class<?> type = load(TRANSACTION + "ResourceSetListener");
        Object listener = implement(type, (self, method, arguments) -> switch (method.getName()) {
            case "isPrecommitOnly", "isAggregatePrecommitListener" -> true;
            case "isPostcommitOnly" -> false;
            case "transactionAboutToCommit" -> followUp(renames, arguments[0]);
            default -> null;
        });
        load(TRANSACTION + "TransactionalEditingDomain")
                .getMethod("addResourceSetListener", type)
                .invoke(domain, listener);
    }

    private static @Nullable Command followUp(Renames renames, Object event) throws ReflectiveOperationException {
        List<?> changes =
                (List<?>) event.getClass().getMethod("getNotifications").invoke(event);
        Optional<Command> command = renames.after(changes);
        return command.isPresent() ? command.get() : null;
    }

    /** Returns an instance of the interface that is equal only to itself, since listeners are kept in sets. */
    private static Object implement(Class<?> type, InvocationHandler handler) {
        return Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> switch (method.getName()) {
                    case "equals" -> self == arguments[0];
                    case "hashCode" -> System.identityHashCode(self);
                    case "toString" -> "Loopwright's " + type.getSimpleName();
                    default -> handler.invoke(self, method, arguments);
                });
    }

    private static Class<?> load(String name) throws ClassNotFoundException {
        return Platform.getBundle("org.eclipse.sirius").loadClass(name);
    }
}
