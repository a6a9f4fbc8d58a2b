package org.loopwright.antimony.syntax;

import java.util.List;
import org.loopwright.base.InputException;

/** Says why a text cannot be read, with the place of each error. */
public final class TextException extends InputException {
    private static final long serialVersionUID = 1;

    private final transient List<Remark> errors;

    public TextException(List<Remark> errors) {
        super(errors.get(0).message());
        this.errors = List.copyOf(errors);
    }

    public TextException(Token token, String message) {
        this(List.of(Remark.error(token, message)));
    }

    public List<Remark> errors() {
        return errors;
    }
}
