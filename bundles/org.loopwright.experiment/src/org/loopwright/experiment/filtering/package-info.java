/** The Filtering experiment: single histories in detail, simulated or recorded. */
@NonNullByDefault
package org.loopwright.experiment.filtering;

import org.eclipse.jdt.annotation.NonNullByDefault;
