/** What the experiments on a detection problem share. */
@NonNullByDefault
package org.loopwright.experiment.detection;

import org.eclipse.jdt.annotation.NonNullByDefault;
