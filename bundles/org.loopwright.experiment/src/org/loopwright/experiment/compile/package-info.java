/** Turns pathways, circuits and detection problems into the numeric bundles' terms. */
@NonNullByDefault
package org.loopwright.experiment.compile;

import org.eclipse.jdt.annotation.NonNullByDefault;
