package org.loopwright.model.meaning;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.model.io.StudyResource;

/**
 * Something wrong with one element.
 *
 * @param feature the attribute or reference at fault, if it is one
 * @param advice what is wrong and how to mend it
 */
public record Problem(
        boolean isError, EObject element, @Nullable EStructuralFeature feature, String advice) {
    public static Problem error(EObject element, String advice) {
        return new Problem(true, element, null, advice);
    }

    public static Problem warning(EObject element, String advice) {
        return new Problem(false, element, null, advice);
    }

    /** Returns the element and the advice. */
    public String message() {
        String subject = Names.describe(element);
        return Character.toUpperCase(subject.charAt(0)) + subject.substring(1) + ": " + advice;
    }

    /** Returns the message after the file and line. */
    public String located() {
        return StudyResource.placeOf(element) + ": " + message();
    }
}
