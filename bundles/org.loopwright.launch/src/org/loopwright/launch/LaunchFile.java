package org.loopwright.launch;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Suggestions;
import org.loopwright.experiment.Request;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** A shared .launch file, read with no workspace. */
public record LaunchFile(Path file, Settings settings) {
    private static final Pattern VARIABLE =
            Pattern.compile("\\$\\{(workspace_loc|project_loc|resource_loc):/?([^/}]+)([^}]*)}(.*)");

    public static boolean isOne(Path file) {
        return file.toString().endsWith(".launch");
    }

    /** Reads and checks the file. */
    public static LaunchFile read(Path file) {
        byte[] bytes = SafeFiles.read(file);
        try {
            var launch = new LaunchFile(file, settings(parse(bytes)));
            launch.output();
            launch.model();
            launch.request();
            launch.settings.action();
            return launch;
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    private static Element parse(byte[] bytes) {
        try {
            var factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            var builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new ByteArrayInputStream(bytes)).getDocumentElement();
        } catch (SAXException | IOException | ParserConfigurationException e) {
            throw new InputException(
                    "This is not a launch file. Save it again from the workbench. " + e.getMessage(), e);
        }
    }

    private static Settings settings(Element root) {
        LaunchType type = LaunchType.withId(root.getAttribute("type"))
                .orElseThrow(() -> new InputException(
                        "The type '" + root.getAttribute("type") + "' is not one of Loopwright's launch types."));
        List<String> keys = Stream.of(Attribute.values()).map(Attribute::key).toList();
        Map<Attribute, String> texts = new EnumMap<>(Attribute.class);
        NodeList entries = root.getChildNodes();
        for (int i = 0; i < entries.getLength(); i++) {
            if (entries.item(i) instanceof Element entry
                    && entry.getAttribute("key").startsWith(Attribute.PREFIX)) {
                String key = entry.getAttribute("key");
                if (!keys.contains(key)) {
                    throw new InputException("There is no attribute '" + key + "'. " + Suggestions.among(key, keys));
                }
                if (!entry.hasAttribute("value")) {
                    throw new InputException("Write '" + key + "' as a stringAttribute with a value.");
                }
                texts.put(Attribute.values()[keys.indexOf(key)], entry.getAttribute("value"));
            }
        }
        return new Settings(type, texts);
    }

    public Path model() {
        return settings.model(this::resolve);
    }

    public Request request() {
        return settings.request().withTrace(settings.trace(this::resolve));
    }

    public Path output() {
        return settings.output(this::resolve);
    }

    private Path resolve(String text) {
        Matcher variable =
                VARIABLE.matcher(text.replaceFirst("^\\$\\{workspace_loc}/([^/]+)", "\\${workspace_loc:/$1}"));
        if (variable.matches()) {
            return project(variable.group(2)).resolve(inProject(variable)).normalize();
        }
        if (text.contains("${")) {
            throw new InputException("The path '" + text
                    + "' needs a workbench. Write ${workspace_loc:/PROJECT/PATH}, or a relative path.");
        }
        return file.resolveSibling(Settings.path(text));
    }

    private static Path inProject(Matcher variable) {
        return Settings.path("./" + variable.group(3) + variable.group(4));
    }

    /**
     * Finds a project's folder, which may have been moved or renamed: a folder above the file that holds the model,
     * if the model is in that project, and otherwise one of that name beside a folder above the file.
     */
    private Path project(String name) {
        List<Path> above = Stream.iterate(
                        file.toAbsolutePath().normalize().getParent(), Objects::nonNull, Path::getParent)
                .toList();
        Matcher model = VARIABLE.matcher(settings.text(Attribute.MODEL));
        Stream<Path> holding = model.matches() && model.group(2).equals(name)
                ? above.stream().filter(folder -> Files.exists(folder.resolve(inProject(model))))
                : Stream.empty();
        Stream<Path> named = above.stream()
                .map(folder -> folder.resolve(Settings.path(name)))
                .filter(Files::isDirectory);
        return Stream.concat(holding, named).findFirst().orElse(above.get(0));
    }
}
