package org.loopwright.sbml.reading;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An element of an XML document.
 *
 * @param attributes by name; one that has a namespace is "namespace name"
 * @param content elements and strings, in order
 */
record XmlElement(String namespace, String name, Map<String, String> attributes, List<Object> content) {
    List<XmlElement> children() {
        return content.stream()
                .filter(XmlElement.class::isInstance)
                .map(XmlElement.class::cast)
                .toList();
    }

    /** Returns the elements at the end of a path of names, in which * stands for any. */
    List<XmlElement> all(String... path) {
        Stream<XmlElement> found = Stream.of(this);
        for (String step : path) {
            found = found.flatMap(element -> element.children().stream())
                    .filter(element -> step.equals("*") || element.name.equals(step));
        }
        return found.toList();
    }

    /** Returns the attribute's value, which is empty if it is absent. */
    String attribute(String key) {
        return attributes.getOrDefault(key, "").strip();
    }

    /** Returns the text that is directly in it. */
    String text() {
        return content.stream()
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .collect(Collectors.joining())
                .strip();
    }
}
