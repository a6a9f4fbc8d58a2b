package org.loopwright.design;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EContentAdapter;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.design.session.Views;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.experiment.StudyCheck;
import org.loopwright.model.Network;
import org.loopwright.model.Parameter;
import org.loopwright.model.Placed;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Problem;

/** Gives the badges of errors and warnings their places, each on the nearest thing that is drawn, and their words. */
public final class ValidationServices {
    public boolean hasError(EObject element) {
        return !messages(element, true).isEmpty();
    }

    public boolean hasOnlyWarnings(EObject element) {
        return !hasError(element) && !messages(element, false).isEmpty();
    }

    public String problems(EObject element) {
        return (messages(element, true) + "\n" + messages(element, false)).strip();
    }

    /** @param view an element, or a shape or line that shows one */
    private static String messages(EObject view, boolean errors) {
        EObject element = Views.element(view);
        if (Views.isEdge(view) && element instanceof Placed) {
            // A line that is only a reference has its source as its element.
            return "";
        }
        return Names.enclosing(element, Study.class).stream()
                .flatMap(study -> Findings.of(study).stream())
                .filter(problem -> problem.isError() == errors && drawn(problem.element()) == element)
                .map(Problem::advice)
                .collect(Collectors.joining("\n"));
    }

    private static EObject drawn(EObject element) {
        boolean isRoot = element instanceof Network || element instanceof Study;
        return isRoot
                        || element instanceof Placed
                        || element instanceof Parameter parameter && parameter.eContainer() instanceof Study
                        || Connection.of(element).isPresent()
                ? element
                : drawn(element.eContainer());
    }

    /** Keeps a study's problems until it changes, because Sirius asks once for every shape and badge. */
    private static final class Findings extends EContentAdapter {
        private Optional<List<Problem>> problems = Optional.empty();

        static List<Problem> of(Study study) {
            Findings findings = study.eAdapters().stream()
                    .filter(Findings.class::isInstance)
                    .map(Findings.class::cast)
                    .findFirst()
                    .orElseGet(Findings::new);
            if (!study.eAdapters().contains(findings)) {
                study.eAdapters().add(findings);
            }
            List<Problem> known = findings.problems.orElseGet(() -> StudyCheck.of(study));
            findings.problems = Optional.of(known);
            return known;
        }

        @Override
        public void notifyChanged(@Nullable Notification notification) {
            super.notifyChanged(notification);
            problems = Optional.empty();
        }
    }
}
