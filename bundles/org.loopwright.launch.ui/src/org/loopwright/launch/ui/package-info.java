/** The tabs, the shortcut and the command that start launches. */
@NonNullByDefault
package org.loopwright.launch.ui;

import org.eclipse.jdt.annotation.NonNullByDefault;
