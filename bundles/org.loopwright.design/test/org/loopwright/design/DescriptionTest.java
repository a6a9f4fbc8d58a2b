package org.loopwright.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.design.Description.attributes;
import static org.loopwright.design.Description.holder;
import static org.loopwright.design.Description.type;
import static org.loopwright.design.Description.under;

import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.junit.jupiter.api.Test;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.diagram.edit.ShapeKind;
import org.loopwright.model.LoopwrightPackage;
import org.w3c.dom.Element;

/** Sirius loads a description with a wrong name in it silently, so every name is checked here, without Sirius. */
class DescriptionTest {
    private static final Pattern CALL = Pattern.compile("service:(?:(\\w+)\\.)?(\\w+)(?:\\((.*)\\))?");
    private static final Set<String> CONDITIONS =
            Set.of("precondition", "preconditionExpression", "predicateExpression", "conditionExpression", "canEdit");

    private final Description description = new Description();
    private final List<Element> all = under(description.root, "*");

    @Test
    void everyClassAndFeatureExists() {
        under(description.root, "metamodel")
                .forEach(model -> assertEquals(LoopwrightPackage.eNS_URI + "#/", model.getAttribute("href")));
        for (Element element : all) {
            attributes(element).forEach((name, value) -> {
                if (name.endsWith("Class")) {
                    type(value);
                } else if (name.equals("featureName") && !value.equals("*")) {
                    assertNotNull(context(element, name).getEStructuralFeature(value), value);
                } else if (value.startsWith("feature:")) {
                    EClass owner = name.equals("inputLabelExpression")
                            ? LoopwrightPackage.Literals.NAMED
                            : context(element, name);
                    assertNotNull(owner.getEStructuralFeature(value.substring("feature:".length())), value);
                }
            });
        }
    }

    @Test
    void everyReferenceAndImageExists() {
        for (Element element : all) {
            attributes(element).forEach((name, value) -> {
                if (value.startsWith("//")) {
                    description.follow(element, name);
                } else if (value.startsWith("/org.loopwright.design/")) {
                    assertTrue(Files.isRegularFile(Path.of(value.replace("/org.loopwright.design/", ""))), value);
                }
            });
        }
    }

    @Test
    void everyCallMatchesOneServiceAndEveryServiceIsCalled() throws ReflectiveOperationException {
        Map<String, Method> services = new HashMap<>();
        for (Element extension : under(description.root, "ownedJavaExtensions")) {
            Class<?> type = Class.forName(extension.getAttribute("qualifiedClassName"));
            assertNotNull(type.getConstructor().newInstance());
            for (Method method : type.getMethods()) {
                if (method.getDeclaringClass() != Object.class) {
                    assertNull(services.put(method.getName(), method), "Two services are called " + method.getName());
                }
            }
        }
        Set<String> called = new HashSet<>();
        for (Element element : all) {
            attributes(element).forEach((name, value) -> {
                assertFalse(value.matches("(aql|ocl):.*|\\[.*/]"), value + " needs an interpreter that may be absent");
                if (value.startsWith("service:")) {
                    called.add(checkCall(element, name, services));
                }
            });
        }
        assertEquals(new TreeSet<>(services.keySet()), new TreeSet<>(called));
    }

    private static String checkCall(Element element, String attribute, Map<String, Method> services) {
        String text = element.getAttribute(attribute);
        Matcher call = CALL.matcher(text);
        assertTrue(call.matches() && services.containsKey(call.group(2)), text);
        Method service = services.get(call.group(2));
        Class<?>[] parameters = service.getParameterTypes();
        List<String> arguments =
                call.group(3) == null ? List.of() : List.of(call.group(3).split(","));
        assertEquals(1 + arguments.size(), parameters.length, text);
        assertTrue(EObject.class.isAssignableFrom(parameters[0]), text);
        assertTrue(Stream.of(parameters).noneMatch(Class::isPrimitive), text);
        assertTrue(!CONDITIONS.contains(attribute) || service.getReturnType() == boolean.class, text);
        Optional<Element> tool = tool(element);
        if (tool.isPresent()) {
            Stream.concat(Stream.ofNullable(call.group(1)), arguments.stream())
                    .forEach(
                            variable -> assertTrue(variables(tool.get()).contains(variable), variable + " in " + text));
        } else if (!EObject.class.equals(parameters[0])) {
            assertTrue(
                    parameters[0].isAssignableFrom(context(element, attribute).getInstanceClass()), text);
        }
        return service.getName();
    }

    private static Optional<Element> tool(Element element) {
        if (Set.of("ownedTools", "ownedCreateLine", "delete").contains(element.getTagName())) {
            return Optional.of(element);
        }
        return element.getParentNode() instanceof Element parent ? tool(parent) : Optional.empty();
    }

    private static Set<String> variables(Element tool) {
        Set<String> names = new HashSet<>();
        for (Element part : under(tool, "*")) {
            names.add(part.getAttribute(part.hasAttribute("variableName") ? "variableName" : "name"));
            if (part.getTagName().equals("mask")) {
                names.add("arg0");
            } else if (part.getTagName().equals("sourceVariable")) {
                names.addAll(List.of("preSource", "preTarget"));
            }
        }
        return names;
    }

    /** Returns the class on which an expression of a mapping or a style is evaluated. */
    private static EClass context(Element element, String attribute) {
        Element start = attribute.equals("semanticCandidatesExpression") ? (Element) element.getParentNode() : element;
        if (element.getTagName().equals("ownedColumnMappings")) {
            return LoopwrightPackage.Literals.PARAMETER;
        }
        if (attribute.equals("targetFinderExpression") && !element.hasAttribute("domainClass")) {
            start = new Description().follow(element, "sourceMapping").get(0);
        }
        return type(holder(start, "domainClass").getAttribute("domainClass"));
    }

    @Test
    void everyShapeHasAToolAndAMappingThatRenamesDeletesAndNavigates() {
        Set<EClass> drawn = new HashSet<>();
        for (Element layer : under(description.root, "defaultLayer")) {
            var diagram = (Element) layer.getParentNode();
            for (ShapeKind kind : ShapeKind.on(type(diagram.getAttribute("domainClass")))) {
                Element tool = toolFor(diagram, kind);
                Element mapping = description
                        .follow(tool, tool.hasAttribute("nodeMappings") ? "nodeMappings" : "containerMappings")
                        .get(0);
                assertTrue(type(mapping.getAttribute("domainClass")).isSuperTypeOf(kind.type()), kind.name());
                assertTools(mapping, "labelDirectEdit", "DirectEditLabel");
                assertTools(mapping, "deletionDescription", "DeleteElementDescription");
                assertTools(mapping, "doubleClickDescription", "DoubleClickDescription");
                drawn.add(kind.type());
            }
        }
        assertEquals(concrete(LoopwrightPackage.Literals.PLACED), drawn);
    }

    @Test
    void everyLineHasAToolAndAMappingThatReconnectsAndDeletes() {
        Set<EClass> drawn = new HashSet<>();
        for (LinkKind kind : LinkKind.values()) {
            Element tool = toolFor(description.root, kind);
            assertEquals(
                    "service:presource.allows" + kind.name().replace("_", "").toLowerCase(Locale.ROOT) + "(pretarget)",
                    tool.getAttribute("precondition").toLowerCase(Locale.ROOT));
            Element mapping = description.follow(tool, "edgeMappings").get(0);
            assertTools(mapping, "reconnections", "ReconnectEdgeDescription");
            assertTools(mapping, "deletionDescription", "DeleteElementDescription");
            if (mapping.hasAttribute("domainClass")) {
                drawn.add(type(mapping.getAttribute("domainClass")));
            } else {
                assertEquals(kind.name(), mapping.getAttribute("name"));
            }
        }
        assertTrue(drawn.containsAll(concrete(LoopwrightPackage.Literals.ROUTED)), drawn.toString());
    }

    @Test
    void nothingThatIsDrawnCanBePastedUnderItsOldName() {
        List<Element> mappings = all.stream()
                .filter(element -> element.hasAttribute("domainClass")
                        && !element.getAttribute("name").startsWith("Parameter"))
                .toList();
        List<EClass> drawn = mappings.stream()
                .map(mapping -> type(mapping.getAttribute("domainClass")))
                .toList();
        for (Element mapping : mappings) {
            if (type(mapping.getAttribute("domainClass")).getEAllContainments().stream()
                    .anyMatch(children -> drawn.contains(children.getEReferenceType()))) {
                assertTrue(mapping.hasAttribute("pasteDescriptions"), mapping.getAttribute("name"));
                Element tool = description.follow(mapping, "pasteDescriptions").get(0);
                assertEquals("false", tool.getAttribute("precondition"));
            }
        }
    }

    private void assertTools(Element mapping, String attribute, String type) {
        description
                .follow(mapping, attribute)
                .forEach(tool -> assertEquals("diagramTool:" + type, tool.getAttribute("xsi:type")));
    }

    private static Element toolFor(Element scope, Object kind) {
        Element tool = under(scope, "ownedTools").stream()
                .filter(candidate -> candidate.getAttribute("name").equals(kind.toString()))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No tool makes " + kind));
        assertEquals(kind.toString(), under(tool, "firstModelOperations").get(0).getAttribute("valueExpression"));
        return tool;
    }

    private static Set<EClass> concrete(EClass base) {
        return LoopwrightPackage.eINSTANCE.getEClassifiers().stream()
                .filter(type ->
                        type instanceof EClass candidate && !candidate.isAbstract() && base.isSuperTypeOf(candidate))
                .map(EClass.class::cast)
                .collect(Collectors.toSet());
    }
}
