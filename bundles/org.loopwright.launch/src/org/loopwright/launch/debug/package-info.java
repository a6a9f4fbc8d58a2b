/** Runs launches under Eclipse's debug framework. */
@NonNullByDefault
package org.loopwright.launch.debug;

import org.eclipse.jdt.annotation.NonNullByDefault;
