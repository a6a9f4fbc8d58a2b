/** The particle filter. */
@NonNullByDefault
package org.loopwright.inference.particle;

import org.eclipse.jdt.annotation.NonNullByDefault;
