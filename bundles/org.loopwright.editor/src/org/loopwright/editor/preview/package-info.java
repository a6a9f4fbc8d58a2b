/** The live preview: plots that follow the study, and sliders for its parameters. */
@NonNullByDefault
package org.loopwright.editor.preview;

import org.eclipse.jdt.annotation.NonNullByDefault;
