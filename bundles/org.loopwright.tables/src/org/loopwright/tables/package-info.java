/** Reads tables over time, as people save them. */
@NonNullByDefault
package org.loopwright.tables;

import org.eclipse.jdt.annotation.NonNullByDefault;
