package org.loopwright.antimony.syntax;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Refuses, by name, the statements that lie beyond Antimony's core. */
final class Unsupported {
    /** A statement is matched as its tokens, with a space after each. */
    private record Form(Pattern start, String what, String cure) {}

    private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*+ ";
    private static final String FLATTEN = "Flatten the model into one.";
    private static final String DELETE = "Delete this statement.";
    private static final int TOKENS_MATCHED = 12;

    private static final List<Form> FORMS = List.of(
            form("import \"", "Imports", "Paste the other file's reactions here."),
            form("delete " + NAME + "(\\.|,|$)", "Deletions", FLATTEN),
            form("(?!at )" + NAME + "\\( ", "Submodels", FLATTEN),
            form(
                    "(\\$ )?" + NAME + "(\\. \\S+ )*(\\* \\S+ )?is " + NAME,
                    "Synonyms made with 'is'",
                    "Use one name, or put a display name in quotes."),
            form(
                    "(- - |" + NAME + "- - |(DNA|gene|operator) (?!is |in |has )" + NAME + "(?!\"))",
                    "DNA strands, genes and operators",
                    "Write them as reactions."),
            form(
                    "(\\$ )?" + NAME + "(\\+ \\S+ )*- (\\||o|\\() ",
                    "Interactions (-|, -o and -()",
                    "Put the regulator into the rate law."),
            form("(maximize|minimize) (?![=:'+]|[-=]>|is )", "Flux balance objectives", DELETE),
            form("(constraint (\\S+ )?: |(- )?\\S+ [<>]=? )", "Constraints", DELETE),
            form("[\\d.]+ = ", "Algebraic rules", "Solve for one quantity, and give it with :=."));

    private Unsupported() {}

    private static Form form(String start, String what, String cure) {
        return new Form(Pattern.compile(start), what, cure);
    }

    static void refuse(List<Token> statement) {
        String text = statement.stream()
                .limit(TOKENS_MATCHED)
                .map(token -> token.text() + " ")
                .collect(Collectors.joining());
        for (Form form : FORMS) {
            if (form.start().matcher(text).lookingAt()) {
                throw Cursor.beyond(statement.get(0), form.what(), form.cure());
            }
        }
    }
}
