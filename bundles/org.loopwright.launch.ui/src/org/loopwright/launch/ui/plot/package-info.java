/** Plots in SWT, for the Results view and the editor. */
@NonNullByDefault
package org.loopwright.launch.ui.plot;

import org.eclipse.jdt.annotation.NonNullByDefault;
