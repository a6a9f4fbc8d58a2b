package org.loopwright.model.validation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.model.Circuit;
import org.loopwright.model.Parameter;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Wiring;

/** Finds the parts of a study that some elements use. */
final class UsedParts {
    private static final Pattern NOT_A_NAME = Pattern.compile("[^\\p{L}\\p{N}_]+");

    private UsedParts() {}

    /** Returns the elements, what they hold and refer to, and the parameters that any of those mention, in the order of the file. */
    static List<EObject> of(Study study, List<? extends EObject> roots) {
        Map<String, List<Parameter>> parameters =
                study.getParameters().stream().collect(Collectors.groupingBy(Names::of));
        Set<EObject> used = new HashSet<>(roots);
        Deque<EObject> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            EObject element = open.remove();
            List<EObject> next = new ArrayList<>(element.eContents());
            next.addAll(element.eCrossReferences());
            if (element instanceof Circuit circuit) {
                Wiring.of(circuit).ifPresent(wiring -> next.add(wiring.pathway()));
            }
            for (EAttribute attribute : element.eClass().getEAllAttributes()) {
                if (Features.isExpression(attribute) && element.eGet(attribute) instanceof String text) {
                    Stream.of(NOT_A_NAME.split(text))
                            .forEach(word -> next.addAll(parameters.getOrDefault(word, List.of())));
                }
            }
            next.stream().filter(used::add).forEach(open::add);
        }
        return Names.contents(study).stream().filter(used::contains).toList();
    }
}
