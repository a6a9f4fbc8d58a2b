/** What is observed of a cell: its history, and how a reading comes from a count. */
@NonNullByDefault
package org.loopwright.inference.observation;

import org.eclipse.jdt.annotation.NonNullByDefault;
