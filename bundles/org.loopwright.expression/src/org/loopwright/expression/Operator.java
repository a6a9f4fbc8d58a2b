package org.loopwright.expression;

import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/** The operators and functions of the language. */
public enum Operator {
    OR("||", 2, 1),
    AND("&&", 2, 2),
    EQUAL("==", 2, 3),
    UNEQUAL("!=", 2, 3),
    LESS("<", 2, 3),
    AT_MOST("<=", 2, 3),
    GREATER(">", 2, 3),
    AT_LEAST(">=", 2, 3),
    ADD("+", 2, 4),
    SUBTRACT("-", 2, 4),
    MULTIPLY("*", 2, 5),
    DIVIDE("/", 2, 5),
    NEGATE("-", 1, 6),
    NOT("!", 1, 6),
    POWER("^", 2, 7),
    EXP("exp", 1),
    LN("ln", 1),
    LOG10("log10", 1),
    SQRT("sqrt", 1),
    ABS("abs", 1),
    FLOOR("floor", 1),
    CEIL("ceil", 1),
    SIN("sin", 1),
    COS("cos", 1),
    TAN("tan", 1),
    ASIN("asin", 1),
    ACOS("acos", 1),
    ATAN("atan", 1),
    SINH("sinh", 1),
    COSH("cosh", 1),
    TANH("tanh", 1),
    ASINH("asinh", 1),
    ACOSH("acosh", 1),
    ATANH("atanh", 1),
    FACTORIAL("factorial", 1),
    MIN("min", 2),
    MAX("max", 2),
    /** The remainder, with the sign of the divisor. */
    MOD("mod", 2),
    /** hill(v, n, K) = v^n / (K^n + v^n). */
    HILL("hill", 3),
    /** How fast its operand changes. A compiled pathway has this written out, so only a constant is left to it. */
    RATE_OF("rateOf", 1),
    /** if(condition, then, otherwise). */
    IF("if", 3);

    /** The precedence of whatever needs no brackets. */
    static final int ATOM = 8;

    private final String symbol;
    private final int arity;
    private final int precedence;

    Operator(String symbol, int arity) {
        this(symbol, arity, ATOM);
    }

    Operator(String symbol, int arity, int precedence) {
        this.symbol = symbol;
        this.arity = arity;
        this.precedence = precedence;
    }

    public String symbol() {
        return symbol;
    }

    public int arity() {
        return arity;
    }

    int precedence() {
        return precedence;
    }

    boolean isFunction() {
        return precedence == ATOM;
    }

    /** Tells whether this is one of the six comparisons. */
    public boolean compares() {
        return precedence == EQUAL.precedence;
    }

    /** Returns the result. Operands beyond the arity are ignored. */
    public double apply(double a, double b, double c) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
            case POWER -> Math.pow(a, b);
            case EXP -> Math.exp(a);
            case LN -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case SQRT -> Math.sqrt(a);
            case ABS -> Math.abs(a);
            case FLOOR -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ATAN -> Math.atan(a);
            case TANH -> Math.tanh(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case ASINH -> FastMath.asinh(a);
            case ACOSH -> FastMath.acosh(a);
            case ATANH -> FastMath.atanh(a);
            case RATE_OF -> 0;
            case FACTORIAL -> factorial(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case MOD -> a - b * Math.floor(a / b);
            case HILL -> hill(a, b, c);
            case IF -> a != 0 ? b : c;
            case OR, AND, NOT, EQUAL, UNEQUAL, LESS, AT_MOST, GREATER, AT_LEAST -> holds(a, b) ? 1 : 0;
        };
    }

    private boolean holds(double a, double b) {
        return switch (this) {
            case OR -> a != 0 || b != 0;
            case AND -> a != 0 && b != 0;
            case NOT -> a == 0;
            case EQUAL -> a == b;
            case UNEQUAL -> a != b;
            case LESS -> a < b;
            case AT_MOST -> a <= b;
            case GREATER -> a > b;
            default -> a >= b;
        };
    }

    /** The Hill function, in a form that no exponent can overflow. A negative exponent gives repression. */
    public static double hill(double level, double exponent, double threshold) {
        if (level <= 0) {
            return exponent > 0 ? 0 : 1;
        }
        return exponent == 1 ? level / (threshold + level) : 1 / (1 + Math.pow(threshold / level, exponent));
    }

    private static double factorial(double value) {
        if (value < 0) {
            return Double.NaN;
        }
        double product = Math.exp(Gamma.logGamma(value + 1));
        return value == Math.rint(value) ? Math.rint(product) : product;
    }
}
