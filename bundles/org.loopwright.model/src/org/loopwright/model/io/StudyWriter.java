package org.loopwright.model.io;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.Markup;
import org.loopwright.model.Named;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyResource.Layout;
import org.loopwright.model.meaning.Names;

/** Writes a study as XMI, with references as names and with the comments that it was read with. */
final class StudyWriter {
    private static final int WIDTH = 120;
    private static final Layout PLAIN = new Layout(0, List.of(), List.of());

    private final Map<EObject, Layout> layouts;
    private final StringBuilder out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");

    StudyWriter(Map<EObject, Layout> layouts) {
        this.layouts = layouts;
    }

    /** @param format the format that it had, which it keeps unless it needs a later one */
    String write(Study study, int format) {
        element(
                study,
                "loop:Study",
                "",
                List.of(
                        "xmi:version=\"2.0\"",
                        "xmlns:xmi=\"" + StudyReader.XMI + "\"",
                        "xmlns:xsi=\"" + StudyReader.XSI + "\"",
                        "xmlns:loop=\"" + Formats.FAMILY + Math.max(format, Formats.neededBy(study)) + "\""));
        return out.toString();
    }

    private void element(EObject element, String tag, String indent, List<String> leading) {
        Layout layout = layouts.getOrDefault(element, PLAIN);
        comments(layout.before(), indent);
        int lineStart = out.length();
        out.append(indent).append('<').append(tag);
        for (String attribute :
                Stream.concat(leading.stream(), attributes(element)).toList()) {
            if (out.length() - lineStart + attribute.length() >= WIDTH - 2) {
                out.append('\n');
                lineStart = out.length();
                out.append(indent).append("   ");
            }
            out.append(' ').append(attribute);
        }
        if (element.eContents().isEmpty() && layout.last().isEmpty()) {
            out.append("/>\n");
            return;
        }
        out.append(">\n");
        for (EObject child : element.eContents()) {
            EReference feature = child.eContainmentFeature();
            element(
                    child,
                    feature.getName(),
                    indent + "  ",
                    child.eClass() == feature.getEType()
                            ? List.of()
                            : List.of("xsi:type=\"loop:" + child.eClass().getName() + "\""));
        }
        comments(layout.last(), indent + "  ");
        out.append(indent).append("</").append(tag).append(">\n");
    }

    private void comments(List<String> comments, String indent) {
        comments.forEach(
                comment -> out.append(indent).append("<!--").append(comment).append("-->\n"));
    }

    private static Stream<String> attributes(EObject element) {
        return element.eClass().getEAllStructuralFeatures().stream()
                .filter(feature -> element.eIsSet(feature)
                        && !(feature instanceof EReference reference && reference.isContainment()))
                .sorted(Comparator.comparingInt(StudyWriter::rank))
                .map(feature -> feature.getName() + "=\"" + escape(text(feature, element.eGet(feature))) + "\"");
    }

    /** Puts what a reader looks for first. */
    private static int rank(EStructuralFeature feature) {
        return List.of("x", "y", "route", "description").indexOf(feature.getName());
    }

    private static String text(EStructuralFeature feature, @Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(item -> text(feature, item)).collect(Collectors.joining(" "));
        }
        if (value instanceof Named named) {
            return Names.of(named);
        }
        return value == null ? "" : EcoreUtil.convertToString((EDataType) feature.getEType(), value);
    }

    private static String escape(String text) {
        return Markup.escape(text)
                .replace("&#39;", "'")
                .replace("&gt;", ">")
                .replace("\n", "&#10;")
                .replace("\r", "&#13;")
                .replace("\t", "&#9;");
    }
}
