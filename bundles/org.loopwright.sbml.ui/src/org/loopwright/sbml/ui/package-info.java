/** The wizard that imports SBML. */
@NonNullByDefault
package org.loopwright.sbml.ui;

import org.eclipse.jdt.annotation.NonNullByDefault;
