/** Writes SBML and COMBINE archives, and holds what reading them shares with that. */
@NonNullByDefault
package org.loopwright.sbml;

import org.eclipse.jdt.annotation.NonNullByDefault;
