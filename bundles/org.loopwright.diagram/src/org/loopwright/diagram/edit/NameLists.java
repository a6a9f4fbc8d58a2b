package org.loopwright.diagram.edit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.model.Experiment;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Node;
import org.loopwright.model.Quantity;
import org.loopwright.model.RecordedExperiment;
import org.loopwright.model.Simulation;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** The attributes that hold names as plain text: the columns that a simulation shows, and those of a table. */
final class NameLists {
    private NameLists() {}

    /** Notes what the lists name. The result writes them anew, once an element is renamed or deleted. */
    static Runnable follow(Study study) {
        List<Runnable> updates = new ArrayList<>();
        for (Experiment experiment : study.getExperiments()) {
            if (experiment instanceof Simulation simulation && simulation.getNetwork() != null) {
                List<Named> shown = new ArrayList<>(Names.parameters(study));
                simulation.getNetwork().eContents().stream()
                        .filter(part -> part instanceof Quantity || part instanceof Node)
                        .forEach(part -> shown.add((Named) part));
                updates.add(follow(simulation, Literals.SIMULATION__SHOW, shown));
            } else if (experiment instanceof RecordedExperiment recorded && recorded.getTable() != null) {
                updates.add(follow(
                        recorded.getTable(),
                        Literals.TABLE_LAYOUT__COLUMNS,
                        List.copyOf(
                                recorded.getDetection() == null
                                        ? List.of()
                                        : recorded.getDetection().getObserved())));
            }
        }
        return () -> updates.forEach(Runnable::run);
    }

    private static Runnable follow(EObject user, EAttribute attribute, List<Named> named) {
        Study study = Names.study(user);
        Map<String, Named> before = new HashMap<>();
        named.forEach(element -> before.put(Names.of(element), element));
        return () -> {
            String text = Attributes.text(user, attribute);
            List<String> entries = List.of(text.split(",", -1));
            List<String> kept = entries.stream()
                    .filter(entry -> !before.containsKey(nameIn(entry))
                            || EcoreUtil.isAncestor(study, before.get(nameIn(entry))))
                    .map(entry -> before.containsKey(nameIn(entry))
                            ? entry.replaceFirst(
                                    Pattern.quote(nameIn(entry)),
                                    Matcher.quoteReplacement(Names.of(before.get(nameIn(entry)))))
                            : entry)
                    .toList();
            if (!kept.equals(entries)) {
                Attributes.set(user, attribute, String.join(",", kept));
            }
        };
    }

    /** Returns A for an entry A, [A] or A=COLUMN. */
    private static String nameIn(String entry) {
        return entry.replaceAll("=.*|[\\[\\]\\s]", "");
    }
}
