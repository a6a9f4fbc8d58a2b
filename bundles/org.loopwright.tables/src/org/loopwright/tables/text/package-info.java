/** Turns a table's bytes into rows, and its fields into numbers, times and names. */
@NonNullByDefault
package org.loopwright.tables.text;

import org.eclipse.jdt.annotation.NonNullByDefault;
