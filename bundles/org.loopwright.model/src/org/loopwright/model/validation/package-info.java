/** Finds what is wrong with a study, and says how to mend it. */
@NonNullByDefault
package org.loopwright.model.validation;

import org.eclipse.jdt.annotation.NonNullByDefault;
