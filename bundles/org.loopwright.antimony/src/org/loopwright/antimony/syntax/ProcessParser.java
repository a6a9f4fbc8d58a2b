package org.loopwright.antimony.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.loopwright.base.Suggestions;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Name;

/** Parses reactions and events. */
final class ProcessParser {
    private static final List<String> OPTIONS = List.of("priority", "t0", "persistent", "fromTrigger");
    private static final int LONGEST_MADE_NAME = 60;

    private final Cursor in;
    private final Script script;
    private final Supplier<Expression> formula;
    private final Set<String> words;

    /** @param words every name in the text, none of which a made-up name may be */
    ProcessParser(Cursor in, Script script, Supplier<Expression> formula, Set<String> words) {
        this.in = in;
        this.script = script;
        this.formula = formula;
        this.words = new HashSet<>(words);
    }

    Symbol reaction(Optional<Token> label) {
        Token first = in.peek();
        List<Script.Part> reactants = parts();
        Token arrow = in.peek();
        if (!in.accept("->", "=>")) {
            throw in.error("+ or -> is expected here.");
        }
        List<Script.Part> products = parts();
        if (!in.accept(";")) {
            throw in.error("A reaction ends with a semicolon and its rate law, as in A -> B; k * A.");
        }
        Symbol symbol =
                named(label, () -> nameFor(reactants, products), arrow).as(Symbol.Role.REACTION, label.orElse(arrow));
        if (!in.peek().endsStatement()) {
            symbol.value = Optional.of(new Symbol.Definition(label.orElse(first), formula.get()));
        }
        script.equations.add(new Script.Equation(symbol, reactants, products, arrow.is("->")));
        return symbol;
    }

    private List<Script.Part> parts() {
        List<Script.Part> parts = new ArrayList<>();
        if (in.peek().endsStatement() || in.peek().is("->", "=>")) {
            return parts;
        }
        do {
            Expression count = stoichiometry();
            boolean isBoundary = in.accept("$");
            Token name = in.expect(Token.Kind.NAME, "The name of a species");
            Symbol species = script.symbol(name).as(Symbol.Role.SPECIES, name);
            species.isDeclaredConstant |= isBoundary;
            if (!count.is(0)) {
                parts.add(new Script.Part(species, count));
            }
        } while (in.accept("+"));
        return parts;
    }

    private Expression stoichiometry() {
        if (in.peek().kind() == Token.Kind.NUMBER) {
            return Expression.of(Double.parseDouble(in.next().text()));
        }
        if (in.peek().kind() == Token.Kind.NAME
                && (in.peek(1).kind() == Token.Kind.NAME || in.peek(1).is("$"))) {
            Symbol count = script.symbol(in.next());
            count.isUsed = true;
            return new Name(count.name);
        }
        return Expression.ONE;
    }

    /** Names a reaction after what it changes, so that the name lasts when lines are added above it. */
    private static String nameFor(List<Script.Part> reactants, List<Script.Part> products) {
        String used = names(reactants, products);
        String made = names(products, reactants);
        String name = used.isEmpty() ? "make_" + made : made.isEmpty() ? "lose_" + used : used + "_to_" + made;
        return name.length() > LONGEST_MADE_NAME || used.equals(made) ? "J" : name;
    }

    private static String names(List<Script.Part> parts, List<Script.Part> otherSide) {
        return parts.stream()
                .filter(part -> !otherSide.contains(part))
                .map(part -> part.species().name)
                .collect(Collectors.joining("_"));
    }

    private Symbol named(Optional<Token> label, Supplier<String> wanted, Token place) {
        return script.symbol(label.orElseGet(() -> {
            String name = wanted.get();
            for (int copy = 2; !words.add(name); copy++) {
                name = wanted.get() + "_" + copy;
            }
            return new Token(Token.Kind.NAME, name, place.start());
        }));
    }

    Symbol event(Optional<Token> label) {
        Token at = in.next();
        Map<String, Expression> options = new HashMap<>();
        Expression condition = formula.get();
        if (in.accept("after")) {
            options.put("after", condition);
            condition = formula.get();
        }
        while (in.accept(",")) {
            option(options);
        }
        in.expect(":", "after the event's condition");
        Map<Symbol, Expression> assignments = new LinkedHashMap<>();
        // The changes may start on a later line, and a semicolon in their place leaves the event empty.
        int ahead = 0;
        while (in.peek(ahead).kind() == Token.Kind.LINE_END
                && !in.peek(ahead).text().isEmpty()) {
            ahead++;
        }
        boolean more = !in.peek(ahead).endsStatement();
        while (more) {
            in.skipLineEnds();
            in.accept("$");
            Symbol target = script.symbol(in.expect(Token.Kind.NAME, "The name of what the event changes"));
            in.expect("=", "before the new value");
            target.isAssigned = true;
            assignments.put(target, formula.get());
            more = in.accept(",", ":");
        }
        Symbol symbol = named(label, () -> "E", at).as(Symbol.Role.EVENT, label.orElse(at));
        script.triggers.add(new Script.Trigger(symbol, condition, options, assignments));
        return symbol;
    }

    private void option(Map<String, Expression> options) {
        Token name = in.expect(Token.Kind.NAME, "An option of the event");
        if (!OPTIONS.contains(name.text())) {
            throw new TextException(
                    name, "An event has no option '" + name.text() + "'. " + Suggestions.among(name.text(), OPTIONS));
        }
        in.expect("=", "after the option");
        if (name.is("priority")) {
            options.put(name.text(), formula.get());
        } else if (in.peek().text().matches("(?i)true|false")) {
            options.put(name.text(), in.next().text().equalsIgnoreCase("true") ? Expression.ONE : Expression.ZERO);
        } else {
            throw in.error("'" + name.text() + "' is true or false.");
        }
    }
}
