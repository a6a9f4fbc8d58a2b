/** Quick time courses of a study that need no experiment, for the live preview. */
@NonNullByDefault
package org.loopwright.experiment.preview;

import org.eclipse.jdt.annotation.NonNullByDefault;
