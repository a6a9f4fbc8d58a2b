package org.loopwright.antimony.syntax;

/** An error or a warning about the characters from {@code start} up to {@code end}. */
public record Remark(boolean isError, int start, int end, String message) {
    public static Remark error(Token token, String message) {
        return new Remark(true, token.start(), token.end(), message);
    }

    public static Remark warning(Token token, String message) {
        return new Remark(false, token.start(), token.end(), message);
    }

    /** Returns the line in the text, counted from 1. */
    public int line(String text) {
        return (int) (text.substring(0, start) + " ").lines().count();
    }

    /** Returns file:line:column and the message. */
    public String located(String file, String text) {
        int column = start - Math.max(text.lastIndexOf('\n', start - 1), text.lastIndexOf('\r', start - 1));
        return file + ":" + line(text) + ":" + column + ": " + message;
    }
}
