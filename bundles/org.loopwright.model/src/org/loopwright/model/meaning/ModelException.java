package org.loopwright.model.meaning;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.loopwright.base.InputException;

/** Stops work on a study because of one problem. */
public final class ModelException extends InputException {
    private static final long serialVersionUID = 1;

    private final transient Problem problem;

    public ModelException(Problem problem) {
        super(problem.located());
        this.problem = problem;
    }

    public ModelException(EObject element, String advice) {
        this(Problem.error(element, advice));
    }

    public ModelException(EObject element, EStructuralFeature feature, String advice) {
        this(new Problem(true, element, feature, advice));
    }

    public Problem problem() {
        return problem;
    }
}
