/** Whole runs, from a study's file to its result files: in one process, resumed, or shared out over a cluster. */
@NonNullByDefault
package org.loopwright.batch;

import org.eclipse.jdt.annotation.NonNullByDefault;
