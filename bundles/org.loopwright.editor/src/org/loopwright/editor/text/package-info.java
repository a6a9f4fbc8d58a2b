/** The page on which a pathway is typed, with its diagram and its tables beside it. */
@NonNullByDefault
package org.loopwright.editor.text;

import org.eclipse.jdt.annotation.NonNullByDefault;
