/** The standalone workbench: its window, menus, perspective, welcome page and wizards. */
@NonNullByDefault
package org.loopwright.rcp;

import org.eclipse.jdt.annotation.NonNullByDefault;
