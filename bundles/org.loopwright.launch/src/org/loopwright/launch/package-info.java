/** What a launch says and does. Nothing here needs the Eclipse runtime, so the command line uses it too. */
@NonNullByDefault
package org.loopwright.launch;

import org.eclipse.jdt.annotation.NonNullByDefault;
