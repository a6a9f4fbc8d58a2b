/** The Pathway, Circuit and Detection diagrams as plain shapes and links: their notation, layout and SVG. Nothing here needs a display. */
@NonNullByDefault
package org.loopwright.diagram;

import org.eclipse.jdt.annotation.NonNullByDefault;
