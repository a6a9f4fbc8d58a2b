/** Counts how much of BioModels and of the SBML Test Suite is simulated rightly. It is not shipped. */
@NonNullByDefault
package org.loopwright.conformance;

import org.eclipse.jdt.annotation.NonNullByDefault;
