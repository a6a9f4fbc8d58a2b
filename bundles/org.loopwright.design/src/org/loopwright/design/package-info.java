/** The Sirius viewpoint: the services that description/loopwright.odesign calls. It compiles without Sirius. */
@NonNullByDefault
package org.loopwright.design;

import org.eclipse.jdt.annotation.NonNullByDefault;
