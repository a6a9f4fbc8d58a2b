/** What every page of the editor shares. */
@NonNullByDefault
package org.loopwright.editor.page;

import org.eclipse.jdt.annotation.NonNullByDefault;
