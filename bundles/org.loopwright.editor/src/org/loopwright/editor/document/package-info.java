/** A study while it is edited: its file, its undo stack and its problems. */
@NonNullByDefault
package org.loopwright.editor.document;

import org.eclipse.jdt.annotation.NonNullByDefault;
