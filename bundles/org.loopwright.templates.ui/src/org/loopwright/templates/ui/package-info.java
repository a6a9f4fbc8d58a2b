/** The wizards that put a new study, a project or the examples into any Eclipse workspace. */
@NonNullByDefault
package org.loopwright.templates.ui;

import org.eclipse.jdt.annotation.NonNullByDefault;
