package org.loopwright.antimony.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Syntax;

/** What an Antimony text states, in Antimony's own terms. */
public final class Script {
    /** A reactant or product. */
    public record Part(Symbol species, Expression stoichiometry) {}

    /** A reaction, whose rate law is the value of its symbol. */
    public record Equation(Symbol symbol, List<Part> reactants, List<Part> products, boolean isReversible) {}

    /** An event, with its options by their names in Antimony. Its delay is the option "after". */
    public record Trigger(
            Symbol symbol,
            Expression condition,
            Map<String, Expression> options,
            Map<Symbol, Expression> assignments) {}

    /** The tokens of one statement, and the symbol that it is about. */
    public record Statement(Symbol subject, List<Token> tokens) {
        public int start() {
            return tokens.get(0).start();
        }

        public int end() {
            return tokens.get(tokens.size() - 1).end();
        }
    }

    public final Map<String, Symbol> symbols = new LinkedHashMap<>();
    public final List<Equation> equations = new ArrayList<>();
    public final List<Trigger> triggers = new ArrayList<>();
    public final List<Statement> statements = new ArrayList<>();

    /** What is said about the model itself. */
    public final Symbol model = new Symbol("", new Token(Token.Kind.NAME, "", 0));

    public Optional<String> name = Optional.empty();
    public Optional<String> timeUnit = Optional.empty();

    Script() {}

    /** Parses the text, or throws a {@link TextException} with the first error of each wrong line. */
    public static Script parse(String text) {
        return new ScriptParser(text).parse();
    }

    /** Returns the symbol of that name, which may be new. */
    Symbol symbol(Token token) {
        if (!Syntax.isName(token.text())) {
            throw new TextException(token, "'" + token.text() + "' has a meaning of its own. Choose another name.");
        }
        return symbols.computeIfAbsent(token.text(), key -> new Symbol(key, token));
    }

    /** Returns the wanted name or, if the text uses it, that name with a number. */
    public String freeName(String wanted) {
        String free = wanted;
        for (int copy = 2; symbols.containsKey(free); copy++) {
            free = wanted + "_" + copy;
        }
        return free;
    }
}
