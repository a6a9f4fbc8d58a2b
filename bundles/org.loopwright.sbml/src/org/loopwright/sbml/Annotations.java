package org.loopwright.sbml;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.loopwright.base.Markup;
import org.loopwright.model.Annotated;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.meaning.Features;

/** Writes an element's description as SBML notes, and its identifiers as the RDF that MIRIAM prescribes. */
public final class Annotations {
    public static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    /** The namespace for each prefix of a qualifier. */
    public static final Map<String, String> QUALIFIERS = Map.of(
            "bqbiol", "http://biomodels.net/biology-qualifiers/", "bqmodel", "http://biomodels.net/model-qualifiers/");

    /** A qualifier without a prefix is a biological one, and an address without a qualifier says what the thing is. */
    private static final Pattern ENTRY = Pattern.compile("(?:(?:(bqbiol|bqmodel):)?([A-Za-z]+)=)?(.+)");

    private Annotations() {}

    static String notes(Named element) {
        return !Features.isGiven(element, Literals.NAMED__DESCRIPTION)
                ? ""
                : element.getDescription()
                        .lines()
                        .map(line -> "<p>" + Markup.escape(line) + "</p>")
                        .collect(Collectors.joining(
                                "", "<notes><body xmlns=\"http://www.w3.org/1999/xhtml\">", "</body></notes>"));
    }

    static String rdf(Annotated element, String metaid) {
        if (!Features.isGiven(element, Literals.ANNOTATED__IDENTIFIERS)) {
            return "";
        }
        Map<String, StringBuilder> bags = new LinkedHashMap<>();
        for (String entry : element.getIdentifiers().strip().split("\\s+")) {
            ENTRY.matcher(entry)
                    .results()
                    .forEach(parts -> bags.computeIfAbsent(
                                    Objects.toString(parts.group(1), "bqbiol") + ":"
                                            + Objects.toString(parts.group(2), "is"),
                                    key -> new StringBuilder())
                            .append("<rdf:li rdf:resource=\"" + Markup.escape(parts.group(3)) + "\"/>"));
        }
        var text = new StringBuilder("<rdf:RDF xmlns:rdf=\"" + RDF + "\"");
        new TreeMap<>(QUALIFIERS)
                .forEach((prefix, namespace) -> text.append(" xmlns:" + prefix + "=\"" + namespace + "\""));
        text.append("><rdf:Description rdf:about=\"#" + metaid + "\">");
        bags.forEach((qualifier, items) ->
                text.append("<" + qualifier + "><rdf:Bag>" + items + "</rdf:Bag></" + qualifier + ">"));
        return text + "</rdf:Description></rdf:RDF>";
    }
}
