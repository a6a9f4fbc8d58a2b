/** Paints plots on any canvas. It needs no fonts or display, which a charting library would, and starts at once. */
@NonNullByDefault
package org.loopwright.report.plot;

import org.eclipse.jdt.annotation.NonNullByDefault;
