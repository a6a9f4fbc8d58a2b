/** The editor of .loop files. */
@NonNullByDefault
package org.loopwright.editor;

import org.eclipse.jdt.annotation.NonNullByDefault;
