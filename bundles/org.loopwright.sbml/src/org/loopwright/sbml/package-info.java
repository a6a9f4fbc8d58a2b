/** SBML to and from a study, and SED-ML in a COMBINE archive. */
@NonNullByDefault
package org.loopwright.sbml;

import org.eclipse.jdt.annotation.NonNullByDefault;
