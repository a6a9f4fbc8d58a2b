/** What an experiment returns: measures, tables and plots, as plain data. */
@NonNullByDefault
package org.loopwright.experiment.result;

import org.eclipse.jdt.annotation.NonNullByDefault;
