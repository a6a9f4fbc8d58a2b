/** How each kind of element is drawn. */
@NonNullByDefault
package org.loopwright.diagram.notation;

import org.eclipse.jdt.annotation.NonNullByDefault;
