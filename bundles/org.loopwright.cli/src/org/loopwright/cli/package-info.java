/** The command line. A command declares its options, calls the other bundles and prints. */
@NonNullByDefault
package org.loopwright.cli;

import org.eclipse.jdt.annotation.NonNullByDefault;
