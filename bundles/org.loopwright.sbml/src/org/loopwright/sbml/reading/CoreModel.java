package org.loopwright.sbml.reading;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.loopwright.base.InputException;
import org.loopwright.base.Markup;
import org.loopwright.sbml.MathWriter;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.SBMLReader;
import org.sbml.jsbml.SBase;

/**
 * The core of an SBML document, as JSBML reads it. JSBML is given no notes, annotations or packages: it fails on some
 * valid ones, and they take most of its time and memory. Their content is kept here.
 */
final class CoreModel {
    private static final Pattern PACKAGE =
            Pattern.compile("http://www\\.sbml\\.org/sbml/level3/version\\d+/(\\w+)/version\\d+");
    private static final Pattern KNOWN_SYMBOL = Pattern.compile(".*/symbols/(time|avogadro|rateOf|delay)");
    private static final Set<String> PROSE = Set.of("notes", "annotation", "annotation-xml", "message");
    private static final Set<String> DOCUMENTING = Set.of("name", "metaid", "sboTerm");
    /** The parts of the package comp that change what the main model means. Ports and unused definitions do not. */
    private static final Set<String> COMPOSING = Set.of("listOfSubmodels", "listOfReplacedElements", "replacedBy");

    private final XmlElement root;
    private final Map<String, Documentation> documentation = new HashMap<>();
    private final Model model;

    CoreModel(XmlElement root) throws XMLStreamException {
        this.root = root;
        if (root.all("model").isEmpty()) {
            throw new InputException("it holds no model.");
        }
        Unsupported.refuseIf(root.attribute("level").equals("1"), "SBML Level 1");
        var text = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
        write(root, "", text);
        model = new SBMLReader().readSBMLFromString(text.toString()).getModel();
    }

    Model model() {
        return model;
    }

    Documentation about(SBase element) {
        return documentation.getOrDefault(element.getMetaId(), Documentation.NONE);
    }

    private void write(XmlElement element, String outerNamespace, StringBuilder text) {
        if (element.name().equals("semantics")) {
            element.children().stream().limit(1).forEach(math -> write(math, outerNamespace, text));
            return;
        }
        String symbol = element.attribute("definitionURL");
        Unsupported.refuseIf(
                element.name().equals("csymbol")
                        && !KNOWN_SYMBOL.matcher(symbol).matches(),
                "the symbol " + symbol);
        text.append('<').append(element.name());
        if (!element.namespace().equals(outerNamespace)) {
            writeAttribute("xmlns", element.namespace(), text);
        }
        writeAttributes(element, text);
        text.append('>');
        for (Object part : element.content()) {
            if (!(part instanceof XmlElement child)) {
                text.append(Markup.escape(part.toString().strip()));
            } else if (isCore(child)) {
                write(child, element.namespace(), text);
            }
        }
        text.append("</").append(element.name()).append('>');
    }

    private void writeAttributes(XmlElement element, StringBuilder text) {
        element.attributes().forEach((key, value) -> {
            if (!key.contains(" ") && !DOCUMENTING.contains(key)) {
                writeAttribute(key, value, text);
            }
        });
        if (element.namespace().equals(root.namespace())) {
            Documentation about = Documentation.of(element);
            if (!about.equals(Documentation.NONE)) {
                String key = "_" + documentation.size();
                documentation.put(key, about);
                writeAttribute("metaid", key, text);
            }
        }
    }

    private static void writeAttribute(String name, String value, StringBuilder text) {
        text.append(' ')
                .append(name)
                .append("=\"")
                .append(Markup.escape(value.strip()))
                .append('"');
    }

    /** Tells whether the element is mathematics or core SBML, and refuses one of a package that cannot be left out. */
    private boolean isCore(XmlElement element) {
        String namespace = element.namespace();
        if (PROSE.contains(element.name())) {
            return false;
        }
        if (namespace.equals(root.namespace()) || namespace.equals(MathWriter.NAMESPACE)) {
            return true;
        }
        Matcher known = PACKAGE.matcher(namespace);
        String name = known.matches() ? known.group(1) : namespace;
        boolean needed = name.equals("comp")
                ? COMPOSING.contains(element.name()) && !element.children().isEmpty()
                        || element.name().equals("replacedBy")
                : root.attribute(namespace + " required").matches("true|1") && !name.equals("distrib");
        if (needed) {
            throw new InputException("the model needs the SBML package '" + name
                    + "', which is not supported. Flatten it to core SBML.");
        }
        return false;
    }
}
