/** Forms and tables built from the metamodel, so that every attribute and child has a field. */
@NonNullByDefault
package org.loopwright.editor.form;

import org.eclipse.jdt.annotation.NonNullByDefault;
