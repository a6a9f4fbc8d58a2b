package org.loopwright.design.session;

import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.runtime.Platform;
import org.loopwright.base.InputException;

/** Calls Sirius's API by name, because the build has no Sirius to compile against. */
public final class Sirius {
    /** The bundle whose class loader sees all of Sirius that is used here. */
    private static final String BUNDLE = "org.eclipse.sirius.diagram.ui";

    private Sirius() {}

    public static boolean isInstalled() {
        return Platform.getBundle(BUNDLE) != null;
    }

    /** @param name the name after "org.eclipse." */
    static Class<?> type(String name) {
        try {
            return Platform.getBundle(BUNDLE).loadClass("org.eclipse." + name);
        } catch (ClassNotFoundException e) {
            throw unsuitable(e);
        }
    }

    public static Object viewpoints() {
        return get(type("sirius.business.api.componentization.ViewpointRegistry"), "getInstance");
    }

    /** Returns the singleton that the type has as INSTANCE. */
    static Object instance(String type) {
        try {
            return type(type).getField("INSTANCE").get(null);
        } catch (ReflectiveOperationException e) {
            throw unsuitable(e);
        }
    }

    /** Calls the public method that the arguments fit, or a class's static one, and returns its result if it has one. */
    public static Optional<Object> call(Object target, String name, Object... arguments) {
        Class<?> type = target instanceof Class<?> own ? own : target.getClass();
        try {
            Method method = Stream.of(type.getMethods())
                    .filter(candidate -> candidate.getName().equals(name) && fits(candidate, arguments))
                    .findFirst()
                    .orElseThrow(() -> new NoSuchMethodException(type.getName() + "." + name));
            method.trySetAccessible();
            return Stream.ofNullable(method.invoke(target, arguments)).findFirst();
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException own
                    ? own
                    : new InputException("Sirius failed: " + e.getCause().getMessage(), e);
        } catch (ReflectiveOperationException e) {
            throw unsuitable(e);
        }
    }

    static Object get(Object target, String name, Object... arguments) {
        return call(target, name, arguments).orElseThrow();
    }

    /** Calls a method that returns a collection. */
    static <T> List<T> list(Class<T> type, Object target, String name, Object... arguments) {
        return ((Collection<?>) get(target, name, arguments))
                .stream().map(type::cast).toList();
    }

    private static boolean fits(Method method, Object... arguments) {
        Class<?>[] types = MethodType.methodType(void.class, method.getParameterTypes())
                .wrap()
                .parameterArray();
        return types.length == arguments.length
                && IntStream.range(0, types.length).allMatch(i -> types[i].isInstance(arguments[i]));
    }

    /** Returns an instance of the interface that is equal only to itself, since listeners are kept in sets. */
    public static Object implement(Class<?> type, InvocationHandler handler) {
        return Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> switch (method.getName()) {
                    case "equals" -> self == arguments[0];
                    case "hashCode" -> System.identityHashCode(self);
                    case "toString" -> "Loopwright's " + type.getSimpleName();
                    default -> handler.invoke(self, method, arguments);
                });
    }

    private static InputException unsuitable(ReflectiveOperationException cause) {
        return new InputException(
                "Loopwright cannot work with this version of Sirius. Install Sirius Desktop 7.5.", cause);
    }
}
