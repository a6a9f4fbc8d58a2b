package org.loopwright.sbml.reading;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.model.Annotated;
import org.loopwright.sbml.Annotations;

/**
 * What an SBML element says about itself, beyond its mathematics.
 *
 * @param notes plain text, with a line for each paragraph
 * @param identifiers entries such as bqbiol:is=http://identifiers.org/uniprot/P03023, separated by spaces
 * @param marks the namespaces of its annotations, and the definition that one of them gives
 */
record Documentation(String name, String notes, String sboTerm, String identifiers, Set<String> marks) {
    static final Documentation NONE = new Documentation("", "", "", "", Set.of());

    private static final Pattern BLOCK = Pattern.compile("p|div|br|li|tr|pre|h[1-6]|dt|dd|blockquote");
    private static final Set<String> HIDDEN = Set.of("head", "style", "script");

    static Documentation of(XmlElement element) {
        var text = new StringBuilder();
        element.all("notes").forEach(notes -> addText(notes, text));
        Set<String> marks = new HashSet<>();
        element.all("annotation", "*")
                .forEach(mark -> marks.addAll(List.of(mark.namespace(), mark.attribute("definition"))));
        return new Documentation(
                element.attribute("name"),
                text.toString()
                        .lines()
                        .map(line -> line.replaceAll("\\h+", " ").strip())
                        .filter(line -> !line.isEmpty())
                        .collect(Collectors.joining("\n")),
                element.attribute("sboTerm"),
                element.all("annotation", "RDF", "Description", "*").stream()
                        .flatMap(Documentation::entries)
                        .distinct()
                        .collect(Collectors.joining(" ")),
                marks);
    }

    private static void addText(XmlElement element, StringBuilder text) {
        String gap =
                BLOCK.matcher(element.name()).matches() ? "\n" : element.name().matches("t[dh]") ? " " : "";
        text.append(gap);
        for (Object part : element.content()) {
            if (!(part instanceof XmlElement child)) {
                text.append(
                        element.name().equals("pre") ? part : part.toString().replaceAll("\\s", " "));
            } else if (!HIDDEN.contains(child.name())) {
                addText(child, text);
            }
        }
        text.append(gap);
    }

    private static Stream<String> entries(XmlElement qualifier) {
        return Annotations.QUALIFIERS.entrySet().stream()
                .filter(family -> family.getValue().equals(qualifier.namespace()))
                .flatMap(family -> qualifier.all("*", "li").stream()
                        .map(item -> item.attribute(Annotations.RDF + " resource"))
                        .filter(address -> !address.isEmpty())
                        .map(address ->
                                family.getKey() + ":" + qualifier.name() + "=" + address.replaceAll("\\s", "%20")));
    }

    /** Gives the element its name in the study, and all of this. */
    void label(Annotated element, String studyName, String sbmlId) {
        element.setName(studyName);
        element.setSbmlId(unless(studyName, sbmlId));
        element.setDisplayName(unless(studyName, name));
        element.setDescription(unless("", notes));
        element.setSboTerm(unless("", sboTerm));
        element.setIdentifiers(unless("", identifiers));
    }

    private static @Nullable String unless(String implied, String text) {
        return text.isEmpty() || text.equals(implied) ? null : text;
    }
}
