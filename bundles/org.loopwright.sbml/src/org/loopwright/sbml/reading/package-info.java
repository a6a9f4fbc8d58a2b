/** Reads SBML, and COMBINE archives with their SED-ML, as studies. */
@NonNullByDefault
package org.loopwright.sbml.reading;

import org.eclipse.jdt.annotation.NonNullByDefault;
