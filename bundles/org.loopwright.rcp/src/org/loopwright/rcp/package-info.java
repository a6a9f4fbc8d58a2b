/** The standalone workbench: its window, menus, perspective, welcome page and list of problems. */
@NonNullByDefault
package org.loopwright.rcp;

import org.eclipse.jdt.annotation.NonNullByDefault;
