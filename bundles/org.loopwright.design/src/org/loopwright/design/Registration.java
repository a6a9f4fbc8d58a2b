package org.loopwright.design;

import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.Plugin;

/** Registers the viewpoint. Only Sirius makes an instance, so the bundle is idle where there is no Sirius. */
public final class Registration extends Plugin {
    static final String DESCRIPTION = "description/loopwright.odesign";

    public Registration() throws ReflectiveOperationException {
        Class<?> registry = Platform.getBundle("org.eclipse.sirius")
                .loadClass("org.eclipse.sirius.business.api.componentization.ViewpointRegistry");
        registry.getMethod("registerFromPlugin", String.class)
                .invoke(registry.getMethod("getInstance").invoke(null), "org.loopwright.design/" + DESCRIPTION);
    }
}
