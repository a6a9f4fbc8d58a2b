package org.loopwright.diagram.edit;

import java.util.Optional;
import org.loopwright.base.InputException;

/** Says why an edit cannot be made. The study is as it was. */
public final class Refusal extends InputException {
    private static final long serialVersionUID = 1;

    public Refusal(String reason) {
        super(reason);
    }

    static void raise(Optional<String> objection) {
        if (objection.isPresent()) {
            throw new Refusal(objection.get());
        }
    }
}
