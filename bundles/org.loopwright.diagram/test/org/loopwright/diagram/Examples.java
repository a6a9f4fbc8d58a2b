package org.loopwright.diagram;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.SafeFiles;
import org.loopwright.model.Named;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.validation.Validator;

/** The studies that the tests work on. */
public final class Examples {
    private Examples() {}

    /** Returns the paper's study, without positions. */
    public static Study persistence() {
        Path file = Path.of("../../examples/persistence.loop");
        String text = new String(SafeFiles.read(file), StandardCharsets.UTF_8);
        return StudyFiles.parse(
                text.replaceAll("\\s(x|y|route)=\"[^\"]*\"", "").getBytes(StandardCharsets.UTF_8), file);
    }

    public static Study parse(String body) {
        String text =
                "<loop:Study xmlns:loop='urn:loopwright:model:1' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' name='test'>"
                        + body + "</loop:Study>";
        return StudyFiles.parse(text.getBytes(StandardCharsets.UTF_8), Path.of("test.loop"));
    }

    public static <T extends Named> T find(EObject root, Class<T> type, String name) {
        return Names.contents(root).stream()
                .filter(type::isInstance)
                .map(type::cast)
                .filter(element -> name.equals(Names.of(element)))
                .findFirst()
                .orElseThrow();
    }

    public static String text(Study study) {
        return new String(StudyFiles.bytes(study), StandardCharsets.UTF_8);
    }

    public static List<String> problems(Study study) {
        return Validator.check(study).stream().map(Problem::message).toList();
    }
}
