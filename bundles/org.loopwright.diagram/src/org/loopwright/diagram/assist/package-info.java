/** What both editors offer to do for the user: quick fixes for problems, and next steps that make whole experiments. */
@NonNullByDefault
package org.loopwright.diagram.assist;

import org.eclipse.jdt.annotation.NonNullByDefault;
