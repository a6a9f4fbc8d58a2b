package org.loopwright.design;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EContentAdapter;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.model.Network;
import org.loopwright.model.Placed;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.validation.Validator;

/** Gives Sirius the study's own errors and warnings, each on the nearest thing that is drawn. */
public final class ValidationServices {
    public boolean hasNoError(EObject view) {
        return errors(view).isEmpty();
    }

    public boolean hasNoWarning(EObject view) {
        return warnings(view).isEmpty();
    }

    public String errors(EObject view) {
        return messages(Views.element(view), true);
    }

    public String warnings(EObject view) {
        return messages(Views.element(view), false);
    }

    private static String messages(EObject element, boolean errors) {
        return Findings.of(Names.study(element)).stream()
                .filter(problem -> problem.isError() == errors && drawn(problem.element()) == element)
                .map(Problem::message)
                .collect(Collectors.joining(" "));
    }

    private static EObject drawn(EObject element) {
        boolean isRoot = element instanceof Network || element instanceof Study;
        return isRoot || element instanceof Placed || Connection.of(element).isPresent()
                ? element
                : drawn(element.eContainer());
    }

    /** Keeps a study's problems until it changes, because Sirius asks once for every shape and rule. */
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
            List<Problem> known = findings.problems.orElseGet(() -> Validator.check(study));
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
