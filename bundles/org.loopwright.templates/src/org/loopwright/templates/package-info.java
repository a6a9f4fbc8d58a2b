/** Studies to start from: an empty one, the eight feed-forward loops, and the examples. */
@NonNullByDefault
package org.loopwright.templates;

import org.eclipse.jdt.annotation.NonNullByDefault;
