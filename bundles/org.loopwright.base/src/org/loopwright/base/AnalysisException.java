package org.loopwright.base;

/** An analysis of well-formed input that could not be completed. Commands exit with status 1. */
public class AnalysisException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public AnalysisException(String message) {
        super(message);
    }

    public AnalysisException(String message, Throwable cause) {
        super(message, cause);
    }
}
