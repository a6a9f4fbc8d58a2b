package org.loopwright.design;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.eclipse.emf.ecore.EClass;
import org.loopwright.model.LoopwrightPackage;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The viewpoint's description, read as plain XML. */
final class Description {
    private static final Pattern STEP = Pattern.compile("@(\\w+)(?:\\.(\\d+)|\\[name='([^']+)'])?");

    final Element root;

    Description() {
        try {
            root = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new File(Registration.DESCRIPTION))
                    .getDocumentElement();
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }

    static List<Element> under(Element parent, String tag) {
        NodeList found = parent.getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
    }

    static Map<String, String> attributes(Element element) {
        var all = element.getAttributes();
        return IntStream.range(0, all.getLength())
                .mapToObj(all::item)
                .collect(Collectors.toMap(item -> item.getNodeName(), item -> item.getNodeValue()));
    }

    /** Returns the nearest element, from this one outwards, that has the attribute. */
    static Element holder(Element element, String attribute) {
        return element.hasAttribute(attribute) ? element : holder((Element) element.getParentNode(), attribute);
    }

    static EClass type(String qualified) {
        assertTrue(qualified.startsWith(LoopwrightPackage.eNAME + "::"), qualified);
        return assertInstanceOf(
                EClass.class,
                LoopwrightPackage.eINSTANCE.getEClassifier(qualified.split("::")[1]),
                qualified);
    }

    /** Follows the paths in an attribute, and fails unless each leads to exactly one element. */
    List<Element> follow(Element element, String attribute) {
        assertTrue(element.hasAttribute(attribute), element.getAttribute("name") + " has no " + attribute);
        return Stream.of(element.getAttribute(attribute).split("\\s+"))
                .map(this::resolve)
                .toList();
    }

    private Element resolve(String path) {
        Element found = root;
        for (String text : path.substring(2).split("/")) {
            Matcher step = STEP.matcher(text);
            assertTrue(step.matches(), path);
            Element parent = found;
            List<Element> children = under(parent, step.group(1)).stream()
                    .filter(child -> child.getParentNode() == parent)
                    .filter(child ->
                            step.group(3) == null || child.getAttribute("name").equals(step.group(3)))
                    .toList();
            int index = step.group(2) == null ? 0 : Integer.parseInt(step.group(2));
            assertTrue(step.group(2) == null ? children.size() == 1 : index < children.size(), path);
            found = children.get(index);
        }
        return found;
    }
}
