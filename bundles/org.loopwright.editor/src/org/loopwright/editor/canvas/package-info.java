/** The diagram pages. This is the only package that uses GEF's viewers, and it keeps to what both GEF 3.2 and today's GEF Classic have. */
@NonNullByDefault
package org.loopwright.editor.canvas;

import org.eclipse.jdt.annotation.NonNullByDefault;
