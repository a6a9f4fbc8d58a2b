/** What a study's names and expressions mean. */
@NonNullByDefault
package org.loopwright.model.meaning;

import org.eclipse.jdt.annotation.NonNullByDefault;
