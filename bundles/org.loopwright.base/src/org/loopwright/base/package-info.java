/** What every other bundle needs: failures, progress, number formats and safe file access. */
@NonNullByDefault
package org.loopwright.base;

import org.eclipse.jdt.annotation.NonNullByDefault;
