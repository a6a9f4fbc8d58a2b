/** Where shapes go, and how lines run between them. */
@NonNullByDefault
package org.loopwright.diagram.layout;

import org.eclipse.jdt.annotation.NonNullByDefault;
