package org.loopwright.sbml.reading;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.InputException;

/**
 * A model as SED-ML names it: an SBML file of the archive, and changes to its attributes.
 *
 * @param changes the new value for each XPath, in order
 */
record SedModel(String entry, Map<String, String> changes) {
    private static final Pattern ID = Pattern.compile("\\[\\s*@id\\s*=\\s*['\"](\\w+)['\"]\\s*]");
    private static final Pattern ATTRIBUTE = Pattern.compile(".*]/@(\\w+)");

    /** Follows the model's source, which may be another model of the plan. */
    static SedModel of(String id, XmlElement plan, String planEntry, List<String> sbmlEntries) {
        Map<String, XmlElement> models = new HashMap<>();
        plan.all("listOfModels", "model").forEach(model -> models.put(model.attribute("id"), model));
        Deque<XmlElement> layers = new ArrayDeque<>();
        String source = id;
        while (models.containsKey(source)) {
            layers.push(models.remove(source));
            source = layers.element().attribute("source").replaceFirst("^#", "");
        }
        String named = source;
        String entry = Stream.of(Archive.resolve(planEntry, named), Archive.resolve("", named))
                .filter(sbmlEntries::contains)
                .findFirst()
                .orElseThrow(() -> new InputException("its model '" + named + "' is not an SBML file in the archive."));
        Map<String, String> changes = new LinkedHashMap<>();
        for (XmlElement change : layers.stream()
                .flatMap(layer -> layer.all("listOfChanges", "*").stream())
                .toList()) {
            if (!change.name().equals("changeAttribute")) {
                throw new InputException(
                        "its model has a change of the kind " + change.name() + ", which is not supported.");
            }
            changes.put(change.attribute("target"), change.attribute("newValue"));
        }
        return new SedModel(entry, changes);
    }

    /** Returns the identifiers in an XPath, joined by points: k, or reaction.k for a local parameter. */
    static String idIn(String target) {
        return ID.matcher(target.replaceFirst("model\\[[^]]*]", "model"))
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.joining("."));
    }

    SedModel unchanged() {
        return new SedModel(entry, Map.of());
    }

    /** Returns the SBML document with the changes made. */
    XmlElement document(Archive archive) {
        XmlElement document = archive.document(entry);
        changes.forEach((target, value) -> {
            XmlElement element = document;
            for (String id : idIn(target).split("\\.")) {
                element = find(element, id)
                        .orElseThrow(() -> new InputException("its model has nothing at " + target + " to change."));
            }
            Matcher attribute = ATTRIBUTE.matcher(target);
            if (!attribute.matches() || idIn(target).isEmpty()) {
                throw new InputException(
                        "it changes " + target + ", which is not an attribute of an element with an id.");
            }
            if (attribute.group(1).startsWith("initial")) {
                element.attributes().keySet().removeAll(Set.of("initialAmount", "initialConcentration"));
            }
            element.attributes().put(attribute.group(1), value);
        });
        return document;
    }

    /** Searches level by level, so that a global parameter is found before a local one or a unit of the same name. */
    private static Optional<XmlElement> find(XmlElement scope, String id) {
        Deque<XmlElement> waiting = new ArrayDeque<>(scope.children());
        while (!waiting.isEmpty()) {
            XmlElement element = waiting.remove();
            if (element.attribute("id").equals(id) && !element.name().matches("model|unitDefinition")) {
                return Optional.of(element);
            }
            waiting.addAll(element.children());
        }
        return Optional.empty();
    }
}
