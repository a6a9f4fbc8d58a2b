/** Finds which part of a table is which, and reads it into a trace for each cell. */
@NonNullByDefault
package org.loopwright.tables;

import org.eclipse.jdt.annotation.NonNullByDefault;
