/** The grammar of Antimony: from text to the symbols, reactions and events that it states. */
@NonNullByDefault
package org.loopwright.antimony.syntax;

import org.eclipse.jdt.annotation.NonNullByDefault;
