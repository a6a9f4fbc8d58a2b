package org.loopwright.design;

import org.eclipse.core.runtime.Plugin;
import org.loopwright.design.session.Sirius;

/** Registers the viewpoint. Only Sirius makes an instance, so the bundle is idle where there is no Sirius. */
public final class Registration extends Plugin {
    static final String DESCRIPTION = "description/loopwright.odesign";

    public Registration() {
        Sirius.call(Sirius.viewpoints(), "registerFromPlugin", "org.loopwright.design/" + DESCRIPTION);
    }
}
