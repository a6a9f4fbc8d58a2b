package org.loopwright.model.io;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EEnumLiteral;
import org.eclipse.emf.ecore.ENamedElement;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.Suggestions;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.LoopwrightPackage;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyResource.Layout;
import org.loopwright.model.meaning.Names;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.LocatorImpl;

/**
 * Reads a study by following the metamodel. EMF's own XMI loader is not used because it cannot resolve names by
 * scope, drops comments, and fetches the address of a namespace that it does not know.
 */
final class StudyReader {
    static final String XMI = "http://www.omg.org/XMI";
    static final String XSI = XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI;

    private static final Pattern DECLARATION = Pattern.compile("\\s*<\\?xml\\s[^>]*>");

    private final String file;
    private final Map<EObject, Layout> layouts = new IdentityHashMap<>();
    private final List<Link> links = new ArrayList<>();
    private final Deque<EObject> open = new ArrayDeque<>();
    private final Study study = LoopwrightFactory.eINSTANCE.createStudy();
    private final List<String> comments = new ArrayList<>();
    private int line = 1;
    private int format = 1;

    /** A reference that is resolved once everything has been read. */
    private record Link(EObject owner, EReference reference, String names) {}

    StudyReader(String file) {
        this.file = file;
    }

    Map<EObject, Layout> layouts() {
        return layouts;
    }

    int format() {
        return format;
    }

    Study read(String text) {
        if (text.isBlank()) {
            throw new InputException(file + ": the file is empty. Start from a template: see 'loopwright new --help'.");
        }
        // The text is already decoded, and editors leave blank lines before the declaration.
        Matcher declaration = DECLARATION.matcher(text);
        String body = declaration.lookingAt()
                ? declaration.group().replaceAll("[^\r\n]", " ") + text.substring(declaration.end())
                : text;
        try {
            var factory = SAXParserFactory.newDefaultNSInstance();
            var parser = factory.newSAXParser();
            // From Java 24 on, each &lt; counts towards a low limit on entities. Without a DOCTYPE, none can expand.
            parser.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
            parser.setProperty("jdk.xml.totalEntitySizeLimit", "0");
            // A missing end tag would otherwise be reported as an element in the wrong place.
            for (DefaultHandler2 handler : List.of(new FormHandler(), new Handler())) {
                parser.setProperty("http://xml.org/sax/properties/lexical-handler", handler);
                parser.parse(new InputSource(new StringReader(body)), handler);
            }
        } catch (SAXParseException e) {
            line = e.getLineNumber();
            throw fault(XmlFaults.explain(body, e));
        } catch (SAXException | IOException | ParserConfigurationException e) {
            throw fault("the XML cannot be read: " + e.getMessage());
        }
        layouts.get(study).last().addAll(comments);
        resolveLinks();
        return study;
    }

    private EObject root(String namespace, String tag) {
        format = Formats.of(namespace);
        if (namespace.startsWith(Formats.FAMILY) && format == 0) {
            throw fault("this is format " + namespace.substring(Formats.FAMILY.length())
                    + ", which this version cannot read. Install a newer Loopwright.");
        }
        if (format == 0 || !tag.equals("Study")) {
            throw fault("this is not a Loopwright study: it starts with <" + tag
                    + ">, not with <loop:Study xmlns:loop=\"" + LoopwrightPackage.eNS_URI + "\">."
                    + (tag.equals("sbml") ? " Import SBML with 'loopwright convert'." : ""));
        }
        return study;
    }

    private EObject child(EObject parent, String tag, @Nullable String typeName) {
        EReference feature = pick(
                parent.eClass().getEAllContainments(), tag, Names.describe(parent) + " cannot hold <" + tag + ">.");
        EClass type = feature.getEReferenceType();
        if (typeName != null || type.isAbstract()) {
            List<EClass> types = LoopwrightPackage.eINSTANCE.getEClassifiers().stream()
                    .filter(EClass.class::isInstance)
                    .map(EClass.class::cast)
                    .filter(candidate -> !candidate.isAbstract()
                            && feature.getEReferenceType().isSuperTypeOf(candidate))
                    .toList();
            type = typeName == null
                    ? pick(types, "", "<" + tag + "> needs an xsi:type=\"loop:...\".")
                    : pick(
                            types,
                            typeName.substring(typeName.indexOf(':') + 1),
                            "<" + tag + "> cannot be of type '" + typeName + "'.");
        }
        if (!feature.isMany() && parent.eIsSet(feature)) {
            throw fault(Names.describe(parent) + " has two <" + tag + ">. Keep one.");
        }
        EObject child = EcoreUtil.create(type);
        add(parent, feature, child);
        return child;
    }

    private void attribute(EObject element, String name, String text) {
        EStructuralFeature feature = element.eClass().getEStructuralFeature(name);
        if (feature == null || feature instanceof EReference reference && reference.isContainment()) {
            List<EStructuralFeature> features = new ArrayList<>(element.eClass().getEAllStructuralFeatures());
            features.removeAll(element.eClass().getEAllContainments());
            feature = pick(features, name, Names.describe(element) + " has no attribute '" + name + "'.");
        }
        if (feature instanceof EReference reference) {
            links.add(new Link(element, reference, text.strip()));
        } else {
            element.eSet(feature, value((EAttribute) feature, text));
        }
    }

    private Object value(EAttribute attribute, String text) {
        String complaint = "'" + attribute.getName() + "' cannot be '" + text + "'.";
        if (attribute.getEType() instanceof EEnum choices) {
            EEnumLiteral literal = pick(choices.getELiterals(), text.strip(), complaint);
            return literal.getInstance();
        }
        Class<?> type = attribute.getEType().getInstanceClass();
        try {
            return type == String.class
                    ? text
                    : EcoreUtil.createFromString(attribute.getEAttributeType(), text.strip());
        } catch (IllegalArgumentException e) {
            throw fault(complaint + (type == boolean.class ? " Write true or false." : " Write a whole number."));
        }
    }

    private <T extends ENamedElement> T pick(List<T> choices, String name, String complaint) {
        for (T choice : choices) {
            if (choice.getName().equals(name)) {
                return choice;
            }
        }
        throw fault(complaint + " "
                + Suggestions.among(
                        name, choices.stream().map(ENamedElement::getName).toList()));
    }

    private void resolveLinks() {
        // Species and nodes are looked up in a pathway or circuit, so those come first.
        links.sort(Comparator.comparing(
                (Link link) -> !Literals.NETWORK.isSuperTypeOf(link.reference().getEReferenceType())));
        Map<List<EObject>, Map<String, Named>> scopes = new HashMap<>();
        for (Link link : links) {
            EClass type = link.reference().getEReferenceType();
            Map<String, Named> scope =
                    scopes.computeIfAbsent(List.of(Names.scope(link.owner(), type.getInstanceClass()), type), key -> {
                        Map<String, Named> byName = new LinkedHashMap<>();
                        Names.candidates(link.owner(), link.reference())
                                .forEach(candidate -> byName.putIfAbsent(Names.of(candidate), candidate));
                        return byName;
                    });
            for (String name :
                    link.reference().isMany() ? link.names().split("[\\s,]+") : new String[] {link.names()}) {
                Optional<Named> target = find(name, scope);
                if (target.isPresent()) {
                    add(link.owner(), link.reference(), target.get());
                } else if (!name.isEmpty()) {
                    line = layouts.get(link.owner()).line();
                    throw fault("'" + link.reference().getName() + "' of " + Names.describe(link.owner()) + " is '"
                            + name + "', but there is no such " + Names.words(type.getName()) + ". "
                            + Suggestions.among(name, scope.keySet()));
                }
            }
        }
    }

    /** Finds an element by its name or, as stock EMF writes it, by its path. Either way it must be in scope. */
    private Optional<Named> find(String name, Map<String, Named> scope) {
        if (!name.startsWith("/") && !name.startsWith("#/")) {
            return Stream.ofNullable(scope.get(name)).findFirst();
        }
        return Fragments.resolve(study, name.substring(name.indexOf('/'))) instanceof Named named
                        && named == scope.get(Names.of(named))
                ? Optional.of(named)
                : Optional.empty();
    }

    @SuppressWarnings("unchecked")
    private static void add(EObject owner, EReference reference, EObject target) {
        if (reference.isMany()) {
            ((List<EObject>) owner.eGet(reference)).add(target);
        } else {
            owner.eSet(reference, target);
        }
    }

    private InputException fault(String problem) {
        return new InputException(file + ":" + line + ": " + problem);
    }

    /** Lets the parser check the form of the XML alone. */
    @NonNullByDefault({})
    private class FormHandler extends DefaultHandler2 {
        Locator locator = new LocatorImpl();

        @Override
        public void setDocumentLocator(Locator documentLocator) {
            locator = documentLocator;
        }

        @Override
        public void startDTD(String name, String publicId, String systemId) {
            line = locator.getLineNumber();
            throw fault("a study cannot have a DOCTYPE. Delete it.");
        }
    }

    /** Receives the parser's events. A tag starts on the line on which the event before it ended. */
    @NonNullByDefault({})
    private final class Handler extends FormHandler {
        @Override
        public void startElement(String namespace, String tag, String qualified, Attributes attributes) {
            if (open.isEmpty()) {
                line = locator.getLineNumber();
            }
            EObject element = open.isEmpty()
                    ? root(namespace, tag)
                    : child(open.getFirst(), tag, attributes.getValue(XSI, "type"));
            layouts.put(element, new Layout(line, List.copyOf(comments), new ArrayList<>()));
            comments.clear();
            for (int i = 0; i < attributes.getLength(); i++) {
                if (!attributes.getURI(i).equals(XMI) && !attributes.getURI(i).equals(XSI)) {
                    attribute(element, attributes.getQName(i), attributes.getValue(i));
                }
            }
            open.push(element);
            line = locator.getLineNumber();
        }

        @Override
        public void endElement(String namespace, String tag, String qualified) {
            layouts.get(open.pop()).last().addAll(comments);
            comments.clear();
            line = locator.getLineNumber();
        }

        @Override
        public void characters(char[] text, int start, int length) {
            String content = new String(text, start, length);
            if (!content.isBlank()) {
                throw fault("there is stray text in " + Names.describe(open.getFirst())
                        + ". Put it in a description or a comment.");
            }
            line = locator.getLineNumber();
        }

        @Override
        public void comment(char[] text, int start, int length) {
            comments.add(new String(text, start, length));
            line = locator.getLineNumber();
        }
    }
}
