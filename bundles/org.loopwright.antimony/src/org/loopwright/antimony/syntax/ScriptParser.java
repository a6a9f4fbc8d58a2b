package org.loopwright.antimony.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.loopwright.base.InputException;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Syntax;

/**
 * Parses statement by statement. A keyword counts as one only where it can be nothing else, so a species may be called
 * gene or end, as it may in a study.
 */
final class ScriptParser {
    private static final int MOST_ERRORS = 50;

    private final String text;
    private final List<Token> tokens;
    private final Cursor in;
    private final Script script = new Script();
    private final FormulaParser formulas;
    private final ProcessParser processes;
    private final Annotations annotations;
    private final List<Remark> errors = new ArrayList<>();
    private Optional<Token> openModel = Optional.empty();
    private boolean hasContent;

    ScriptParser(String text) {
        this.text = text;
        tokens = Token.split(text);
        in = new Cursor(tokens);
        formulas = new FormulaParser(in);
        annotations = new Annotations(in, script);
        processes = new ProcessParser(
                in, script, this::formula, tokens.stream().map(Token::text).collect(Collectors.toSet()));
    }

    Script parse() {
        while (!in.isAtEnd() && errors.size() < MOST_ERRORS) {
            if (in.peek().endsStatement()) {
                in.next();
            } else {
                attemptStatement();
            }
        }
        if (errors.isEmpty()) {
            checkWhole();
        }
        if (!errors.isEmpty()) {
            throw new TextException(errors);
        }
        Comments.attach(text, tokens, script);
        return script;
    }

    private void attemptStatement() {
        Token first = in.peek();
        int position = in.position();
        try {
            Symbol subject = statement();
            if (!in.peek().endsStatement()) {
                throw in.error(
                        in.peek().is(",")
                                ? "A decimal takes a point, and statements are separated by semicolons."
                                : "'" + in.peek().text()
                                        + "' is not expected here. An operator such as * or a new line may be missing.");
            }
            script.statements.add(new Script.Statement(subject, in.since(position)));
        } catch (InputException e) {
            errors.addAll(
                    e instanceof TextException placed
                            ? placed.errors()
                            : List.of(Remark.error(first, String.valueOf(e.getMessage()))));
            in.skipUntil(token -> token.kind() == Token.Kind.LINE_END);
        }
    }

    private void checkWhole() {
        openModel.ifPresent(
                word -> errors.add(Remark.error(word, "This model is never closed. Write 'end' after it.")));
        formulas.units.stream()
                .filter(unit -> !annotations.isUnit(unit.text()))
                .forEach(unit -> errors.add(
                        Remark.error(unit, "'" + unit.text() + "' is not a unit. For a product, write * before it.")));
        script.equations.stream()
                .map(Script.Equation::symbol)
                .filter(reaction -> !reaction.hasValue())
                .forEach(reaction -> errors.add(Remark.error(
                        reaction.place,
                        "This reaction has no rate law. Write it after the semicolon, as in A -> B; k * A.")));
    }

    private Symbol statement() {
        if (in.peek().is("end") && in.peek(1).endsStatement()) {
            if (openModel.isEmpty()) {
                throw in.error("No model is open here. Delete 'end'.");
            }
            in.next();
            openModel = Optional.empty();
            return script.model;
        }
        boolean isAfterModel = openModel.isEmpty()
                && script.name.filter(in.peek()::is).isPresent()
                && in.ahead().stream().anyMatch(word -> word.kind() == Token.Kind.STRING || word.is("."));
        if (isAfterModel || startsAnnotation()) {
            Symbol subject = annotated(in.next(), isAfterModel);
            annotations.annotate(subject);
            return subject;
        }
        if (isKeyword("model", "module")) {
            openModel();
        } else if (isKeyword("function")) {
            function();
        } else if (isKeyword("unit")) {
            in.next();
            annotations.defineUnit();
        } else {
            return content();
        }
        return script.model;
    }

    private boolean startsAnnotation() {
        return in.peek().kind() == Token.Kind.NAME && !startsEvent() && annotations.startsAt(1);
    }

    private Symbol annotated(Token name, boolean isAfterModel) {
        if (isAfterModel || name.is("model")) {
            skipRestOfName();
            return script.model;
        }
        return name.is(Syntax.TIME) ? new Symbol(name.text(), name) : script.symbol(name);
    }

    private boolean isKeyword(String... keywords) {
        return in.peek().is(keywords)
                && (in.peek(1).kind() == Token.Kind.NAME || in.peek(1).is("$", "*"));
    }

    private void openModel() {
        Token word = in.next();
        if (script.name.isPresent() || hasContent) {
            // The rest would only give errors that follow from this one.
            in.skipUntil(token -> false);
            throw Cursor.beyond(word, "Several models in one text, and submodels,", "Flatten them into one.");
        }
        in.accept("*");
        Token name = in.expect(Token.Kind.NAME, "The model's name");
        script.name = Optional.of(name.text());
        skipRestOfName();
        openModel = Optional.of(word);
        // The list of what a larger model may connect to has no effect on this one.
        if (in.accept("(")) {
            in.skipUntil(token -> token.is(")") || token.endsStatement());
            in.expect(")", "to close the bracket");
        }
    }

    /** A model's name that was converted from SBML may go on with hyphens and slashes. */
    private void skipRestOfName() {
        while (in.peek().start() == in.peek(-1).end()
                && !in.peek().endsStatement()
                && !in.peek().is("(", ".")) {
            in.next();
        }
    }

    private void function() {
        in.next();
        try {
            formulas.define();
            in.accept(";");
            in.skipLineEnds();
            in.expect("end", "after the function's formula");
        } catch (InputException e) {
            in.skipUntil(token -> token.is("end"));
            throw e;
        }
    }

    private Symbol content() {
        Unsupported.refuse(in.ahead());
        if (script.name.isPresent() && openModel.isEmpty()) {
            throw in.error("This statement is outside the model. Move it above 'end'.");
        }
        hasContent = true;
        if (isKeyword("species", "compartment", "formula", "const", "var", "substanceOnly", "reaction")) {
            return declaration();
        }
        boolean placed = in.peek(1).is("in") && in.peek(3).is(":");
        if (in.peek().kind() != Token.Kind.NAME || !placed && !in.peek(1).is(":")) {
            return process(Optional.empty(), Optional.empty()).orElseGet(this::assignment);
        }
        Token label = in.next();
        Optional<Symbol> compartment = compartment();
        in.next();
        Unsupported.refuse(in.ahead());
        return process(Optional.of(label), compartment)
                .orElseThrow(() -> new TextException(
                        label, "A reaction or an event is expected after this name, as in J1: A -> B; k * A."));
    }

    private boolean startsEvent() {
        return in.peek().is("at")
                && !in.peek(1).is("=", ":", ":=", "'", "->", "=>", "+", "is", ".")
                && in.peek(2).kind() != Token.Kind.STRING;
    }

    private Optional<Symbol> process(Optional<Token> label, Optional<Symbol> compartment) {
        if (startsEvent()) {
            return Optional.of(processes.event(label));
        }
        if (in.ahead().stream().noneMatch(token -> token.is("->", "=>"))) {
            return Optional.empty();
        }
        Symbol reaction = processes.reaction(label);
        Optional<Symbol> place = compartment().or(() -> compartment);
        if (place.isPresent()) {
            reaction.compartment = place;
        }
        return Optional.of(reaction);
    }

    private Symbol declaration() {
        List<String> words = new ArrayList<>();
        while (isKeyword("species", "compartment", "formula", "const", "var", "substanceOnly", "reaction")) {
            words.add(in.next().text());
        }
        List<Symbol> declared = new ArrayList<>();
        do {
            Token name = in.peek(in.peek().is("$") ? 1 : 0);
            Symbol symbol = definition();
            if (words.contains("species") || words.contains("substanceOnly")) {
                symbol.as(Symbol.Role.SPECIES, name);
                // Declarations give the order of the species, and so of the results' columns.
                script.symbols.remove(symbol.name);
                script.symbols.put(symbol.name, symbol);
            } else if (words.contains("compartment")) {
                symbol.as(Symbol.Role.COMPARTMENT, name);
            }
            symbol.isSubstanceOnly |= words.contains("substanceOnly");
            if (words.contains("const") || words.contains("var")) {
                symbol.isDeclaredVariable = words.contains("var");
                symbol.isDeclaredConstant = !symbol.isDeclaredVariable;
            }
            declared.add(symbol);
        } while (in.accept(","));
        return declared.get(0);
    }

    private Symbol assignment() {
        Token first = in.peek();
        Symbol symbol = definition();
        if (in.peek(-1) == first) {
            throw new TextException(
                    first,
                    "A statement is a reaction, as in A -> B; k * A, a value, as in k = 0.1, a rule or an event.");
        }
        return symbol;
    }

    /** Parses a name, with its compartment and its value, rule or unit if they follow. */
    private Symbol definition() {
        boolean isBoundary = in.accept("$");
        Token name = in.expect(Token.Kind.NAME, "A name");
        Symbol symbol = script.symbol(name);
        symbol.isDeclaredConstant |= isBoundary;
        compartment().ifPresent(place -> symbol.compartment = Optional.of(place));
        if (in.accept("=")) {
            symbol.value = defined(name);
        } else if (in.accept(":=")) {
            symbol.rule = defined(name);
            symbol.rateRule = Optional.empty();
        } else if (in.accept("'")) {
            in.expect("=", "in a rate rule, as in x' = -x");
            symbol.rateRule = defined(name);
            symbol.rule = Optional.empty();
        } else if (in.accept("has")) {
            annotations.giveUnit(symbol);
        }
        return symbol;
    }

    /** Parses a formula, which may be left blank. */
    private Optional<Symbol.Definition> defined(Token name) {
        return in.peek().endsStatement() ? Optional.empty() : Optional.of(new Symbol.Definition(name, formula()));
    }

    private Optional<Symbol> compartment() {
        if (!in.accept("in")) {
            return Optional.empty();
        }
        Token name = in.expect(Token.Kind.NAME, "The name of a compartment");
        return Optional.of(script.symbol(name).as(Symbol.Role.COMPARTMENT, name));
    }

    private Expression formula() {
        return formulas.formula(name -> script.symbol(name).isUsed = true);
    }
}
