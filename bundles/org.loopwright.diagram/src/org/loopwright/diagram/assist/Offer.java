package org.loopwright.diagram.assist;

import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;

/**
 * An edit that an editor can offer: a quick fix, or a next step.
 *
 * @param label the words of a menu item or a link
 * @param explanation one sentence on what it does
 * @param edit changes the study and returns the element to show; call it inside one undoable step, which is taken back if it throws a
 *     {@link org.loopwright.diagram.edit.Refusal}
 */
public record Offer(String label, String explanation, Supplier<EObject> edit) {}
