/** The page on which a table of recorded cells is looked at, and its columns confirmed. */
@NonNullByDefault
package org.loopwright.editor.data;

import org.eclipse.jdt.annotation.NonNullByDefault;
