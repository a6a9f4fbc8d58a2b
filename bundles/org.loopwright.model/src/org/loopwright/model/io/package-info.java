/** The .loop file format: XMI in which references are names. */
@NonNullByDefault
package org.loopwright.model.io;

import org.eclipse.jdt.annotation.NonNullByDefault;
