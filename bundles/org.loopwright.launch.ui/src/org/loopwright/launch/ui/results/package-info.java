/** The Results view. */
@NonNullByDefault
package org.loopwright.launch.ui.results;

import org.eclipse.jdt.annotation.NonNullByDefault;
