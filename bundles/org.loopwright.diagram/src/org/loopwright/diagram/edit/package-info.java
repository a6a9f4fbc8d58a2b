/** Every change that an editor can make to a study. An operation works on the model directly, and throws a {@link Refusal} before it changes anything, so any undo mechanism can wrap it. */
@NonNullByDefault
package org.loopwright.diagram.edit;

import org.eclipse.jdt.annotation.NonNullByDefault;
