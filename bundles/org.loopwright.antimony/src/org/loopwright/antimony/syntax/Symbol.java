package org.loopwright.antimony.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.loopwright.expression.Expression;

/** All that a text says about one name. Statements may come in any order, and a later one replaces an earlier. */
public final class Symbol {
    /** What a name stands for. */
    public enum Role {
        VALUE,
        SPECIES,
        COMPARTMENT,
        REACTION,
        EVENT
    }

    /** A formula, and the name in front of it. */
    public record Definition(Token place, Expression formula) {}

    public final String name;
    public final List<String> comments = new ArrayList<>();

    /** Entries of the form qualifier=address. */
    public final List<String> identifiers = new ArrayList<>();

    /** Where it is first given a role or a formula, or else first used. */
    public Token place;

    public Role role = Role.VALUE;

    /** Whether a formula uses it. */
    public boolean isUsed;

    /** Whether an event assigns it. */
    public boolean isAssigned;

    public boolean isDeclaredConstant;
    public boolean isDeclaredVariable;
    public boolean isSubstanceOnly;
    public Optional<Symbol> compartment = Optional.empty();

    /** The value at time 0 or, for a reaction, its rate law. */
    public Optional<Definition> value = Optional.empty();

    public Optional<Definition> rule = Optional.empty();
    public Optional<Definition> rateRule = Optional.empty();
    public Optional<String> displayName = Optional.empty();
    public Optional<String> unit = Optional.empty();
    public Optional<String> sboTerm = Optional.empty();

    Symbol(String name, Token place) {
        this.name = name;
        this.place = place;
    }

    /** Gives it a role, or says that it has another. */
    Symbol as(Role wanted, Token token) {
        boolean once = wanted == Role.REACTION || wanted == Role.EVENT;
        if (role != Role.VALUE && (role != wanted || once)) {
            throw new TextException(
                    token,
                    "'" + name + "' is already the name of " + (role == Role.EVENT ? "an " : "a ")
                            + role.name().toLowerCase(Locale.ROOT) + ". Choose another name.");
        }
        if (role == Role.VALUE) {
            place = token;
        }
        role = wanted;
        return this;
    }

    /** Tells whether the text gives it a value, at time 0 or at all times. */
    public boolean hasValue() {
        return value.isPresent() || rule.isPresent();
    }

    /** Tells whether the text does more than describe it. */
    public boolean isPartOfModel() {
        return role != Role.VALUE || isUsed || isAssigned || hasValue() || rateRule.isPresent();
    }

    /** Tells whether its value may change in a run. */
    public boolean varies() {
        return role == Role.SPECIES
                || isAssigned
                || rule.isPresent()
                || rateRule.isPresent()
                || isDeclaredVariable && role == Role.VALUE;
    }
}
