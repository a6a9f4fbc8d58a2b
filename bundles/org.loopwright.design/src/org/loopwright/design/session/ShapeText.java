package org.loopwright.design.session;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.model.Node;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.meaning.Names;

/** What is written in a shape. Sirius has one label for each, so tags become further lines. */
public final class ShapeText {
    private ShapeText() {}

    public static List<String> of(EObject element) {
        if (element instanceof Reaction reaction) {

            return List.of(Labels.name(reaction), Labels.rate(reaction));
        }
        Stream<String> lines = Stream.of(Labels.caption(element));
        if (element instanceof Species species) {
            String role = Labels.role(species);
            lines = Stream.of(Labels.name(species), remark(role.isEmpty() && isObserved(species) ? "observed" : role));
        } else if (element instanceof Node node) {
            String gate = Labels.gate(node);
            lines = Stream.of(
                    gate.isEmpty() ? Labels.name(node) : gate + " | " + Labels.name(node),
                    remark(Labels.role(node)),
                    remark(Labels.noise(node)));
        }
        return lines.filter(line -> !line.isEmpty()).toList();
    }

    private static boolean isObserved(Species species) {
        return Names.study(species).getDetections().stream()
                .anyMatch(detection -> detection.getObserved().contains(species));
    }

    private static String remark(String text) {
        return text.isEmpty() ? "" : "(" + text + ")";
    }
}
