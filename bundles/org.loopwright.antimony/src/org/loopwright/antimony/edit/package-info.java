/** Edits a pathway of a study through its text, and keeps all that the text cannot say. */
@NonNullByDefault
package org.loopwright.antimony.edit;

import org.eclipse.jdt.annotation.NonNullByDefault;
