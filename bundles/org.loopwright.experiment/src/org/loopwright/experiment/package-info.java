/** Runs a study's experiments and returns their results. The command line and the workbench both come through here. */
@NonNullByDefault
package org.loopwright.experiment;

import org.eclipse.jdt.annotation.NonNullByDefault;
