/** What Loopwright adds to Sirius's windows: Open in Sirius, the forms and the context menu. */
@NonNullByDefault
package org.loopwright.design.ui;

import org.eclipse.jdt.annotation.NonNullByDefault;
