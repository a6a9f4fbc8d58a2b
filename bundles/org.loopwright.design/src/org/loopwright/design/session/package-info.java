/** A study in a Sirius session: its diagrams, their layout and titles, and its undo stack. Sirius is reached by reflection. */
@NonNullByDefault
package org.loopwright.design.session;

import org.eclipse.jdt.annotation.NonNullByDefault;
