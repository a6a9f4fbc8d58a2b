package org.loopwright.antimony.syntax;

import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Parses the statements that change no number: units, display names, SBO terms and links to databases. */
public final class Annotations {
    /** The qualifiers of BioModels, by the names that Antimony writes for them. */
    private static final Map<String, String> QUALIFIERS = Map.ofEntries(
            Map.entry("identity", "is"),
            Map.entry("part", "hasPart"),
            Map.entry("parthood", "isPartOf"),
            Map.entry("hypernym", "isVersionOf"),
            Map.entry("version", "hasVersion"),
            Map.entry("homolog", "isHomologTo"),
            Map.entry("description", "isDescribedBy"),
            Map.entry("encoder", "isEncodedBy"),
            Map.entry("encodement", "encodes"),
            Map.entry("container", "occursIn"),
            Map.entry("property", "hasProperty"),
            Map.entry("propertyBearer", "isPropertyOf"),
            Map.entry("taxon", "hasTaxon"),
            Map.entry("origin", "isDerivedFrom"));

    /** Seconds in each unit of time that a study can have. */
    public static final Map<String, Double> SECONDS =
            Map.of("ms", 0.001, "s", 1.0, "min", 60.0, "h", 3600.0, "d", 86400.0);

    private static final Pattern BASE_UNIT = Pattern.compile("(ampere|avogadro|becquerel|candela|coulomb|dimensionless"
            + "|farad|gram|gray|henry|hertz|item|joule|katal|kelvin|kilogram|lit(re|er)|lumen|lux|met(re|er)|mole|newton|ohm"
            + "|pascal|radian|second|siemens|sievert|steradian|tesla|volt|watt|weber|substance|volume|area|length)s?");

    private static final Pattern TIME_UNIT = Pattern.compile("time_unit = (\\d[\\d.]*(?:[eE][-+]?\\d+)? )?seconds?");

    private final Cursor in;
    private final Script script;
    private final Set<String> units = new HashSet<>();

    Annotations(Cursor in, Script script) {
        this.in = in;
        this.script = script;
    }

    /** Returns Antimony's word for a qualifier, if it has one. */
    public static Optional<String> wordFor(String qualifier) {
        return QUALIFIERS.keySet().stream()
                .filter(word -> QUALIFIERS.get(word).equals(qualifier))
                .findFirst();
    }

    /** Parses what follows the word "unit". Only the unit of time matters to a study. */
    void defineUnit() {
        Matcher time = TIME_UNIT.matcher(in.ahead().stream().map(Token::text).collect(Collectors.joining(" ")));
        if (time.matches()) {
            double seconds = Double.parseDouble(Objects.toString(time.group(1), "1"));
            script.timeUnit = SECONDS.keySet().stream()
                    .filter(unit -> SECONDS.get(unit) == seconds)
                    .findFirst();
        }
        units.add(in.next().text());
        in.skipUntil(Token::endsStatement);
    }

    boolean isUnit(String name) {
        return units.contains(name)
                || units.contains(name.replaceFirst("s$", ""))
                || BASE_UNIT.matcher(name).matches();
    }

    /** Parses what follows the word "has". */
    void giveUnit(Symbol symbol) {
        int first = in.position();
        in.skipUntil(token -> token.endsStatement() || token.is(","));
        symbol.unit = Optional.of(in.since(first).stream().map(Token::text).collect(Collectors.joining()));
    }

    /** Tells whether an annotation starts so many tokens ahead, after the name of what it is about. */
    boolean startsAt(int ahead) {
        return in.peek(ahead).is(".")
                || in.peek(ahead).kind() == Token.Kind.NAME
                        && (in.peek(ahead + 1).kind() == Token.Kind.STRING
                                || in.peek(ahead + 1).is(".")
                                        && Set.of(Token.Kind.STRING, Token.Kind.NUMBER)
                                                .contains(in.peek(ahead + 3).kind()));
    }

    void annotate(Symbol symbol) {
        if (in.accept(".")) {
            sboTerm(symbol);
            return;
        }
        String word = in.next().text();
        in.skipUntil(token -> token.kind() == Token.Kind.STRING || token.endsStatement());
        while (in.peek().kind() == Token.Kind.STRING) {
            keep(symbol, word, in.next().content());
            if (in.accept(",")) {
                in.skipLineEnds();
            }
        }
    }

    private static void keep(Symbol symbol, String word, String text) {
        String qualifier = word.endsWith("_entity_is") ? "is" : QUALIFIERS.getOrDefault(word, word);
        if (word.equals("is")) {
            symbol.displayName = Optional.of(text);
        } else if (word.equals("notes")) {
            symbol.comments.add(text);
        } else if (QUALIFIERS.containsValue(qualifier)) {
            symbol.identifiers.add(qualifier + "=" + text.replace(" ", "%20"));
        }
    }

    private void sboTerm(Symbol symbol) {
        Token word = in.peek();
        if (!in.accept("sboTerm")) {
            throw Cursor.beyond(
                    word,
                    "Submodels, uncertainties and layouts, such as '." + word.text() + "',",
                    "Delete this statement.");
        }
        in.expect("=", "after sboTerm");
        if (in.accept("SBO")) {
            in.expect(":", "after SBO");
        }
        long number = (long) Double.parseDouble(
                in.expect(Token.Kind.NUMBER, "The term's number").text());
        symbol.sboTerm = Optional.of(String.format(Locale.ROOT, "SBO:%07d", number));
    }
}
