package org.loopwright.base;

/** A fault in what the user supplied. The message names the place and the cure; commands exit with status 2. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
