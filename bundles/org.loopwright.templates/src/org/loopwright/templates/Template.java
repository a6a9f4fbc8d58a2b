package org.loopwright.templates;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.InputException;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.layout.Positions;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.FeedForwardLoop;
import org.loopwright.model.meaning.Names;

/** A study to start from. */
public final class Template {
    private static final String EXTENSION = ".loop";
    private static final List<EAttribute> FILE_ATTRIBUTES = List.of(
            Literals.STEP_TABLE__FILE,
            Literals.FIT__FILE,
            Literals.RECORDED_EXPERIMENT__TRACE,
            Literals.TRACE_FILE__FILE);

    private final String name;
    private final Supplier<byte[]> source;

    private Template(String name, Supplier<byte[]> source) {
        this.name = name;
        this.source = source;
    }

    /** Returns the empty study, the feed-forward loops and the examples, in that order. */
    public static List<Template> all() {
        List<Template> all = new ArrayList<>(List.of(new Template("empty", () -> Examples.resource("empty.loop"))));
        for (FeedForwardLoop.Type type : FeedForwardLoop.Type.values()) {
            all.add(new Template(type.name().toLowerCase(Locale.ROOT) + "-ffl", () -> feedForward(type)));
        }
        for (String path : Examples.paths()) {
            if (path.endsWith(EXTENSION) && !path.contains("/")) {
                all.add(new Template(path.substring(0, path.length() - EXTENSION.length()), () -> Examples.read(path)));
            }
        }
        return all;
    }

    /** Returns the template of that name, or throws an {@link InputException} that offers the others. */
    public static Template named(String name) {
        return all().stream()
                .filter(template -> template.name.equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no template '" + name + "'. Choose one of "
                        + all().stream().map(Template::name).collect(Collectors.joining(", ")) + "."));
    }

    private static byte[] feedForward(FeedForwardLoop.Type type) {
        Study study = StudyFiles.parse(Examples.resource("feed-forward.loop"), Path.of("feed-forward.loop"));
        FeedForwardLoop loop = FeedForwardLoop.in(study.getCircuits().get(0)).get(0);
        loop.first().setEffect(type.effects().get(0));
        loop.second().setEffect(type.effects().get(1));
        loop.direct().setEffect(type.effects().get(2));
        study.setName(type + " feed-forward loop");
        study.setDescription(
                "A feed-forward loop of " + type.title() + ", and its response to a brief and a lasting pulse.");
        return StudyFiles.bytes(study);
    }

    public String name() {
        return name;
    }

    /** Returns a new copy of the study. */
    public Study study() {
        return StudyFiles.parse(source.get(), Path.of(name + EXTENSION));
    }

    /** Returns the content of a new file: the study, with a position for every shape. */
    public byte[] bytes() {
        Study study = study();
        Diagram.roots(study).stream().map(Diagram::of).forEach(Positions::pin);
        return StudyFiles.bytes(study);
    }

    /** Returns the tables that the study reads, by their paths relative to it. */
    public Map<String, byte[]> tables() {
        Map<String, byte[]> tables = new TreeMap<>();
        List<String> available = Examples.paths();
        for (EObject element : Names.contents(study())) {
            FILE_ATTRIBUTES.stream()
                    .filter(attribute -> attribute.getEContainingClass().isInstance(element))
                    .map(attribute -> Objects.toString(element.eGet(attribute), ""))
                    .filter(available::contains)
                    .forEach(path -> tables.put(path, Examples.read(path)));
        }
        return tables;
    }
}
