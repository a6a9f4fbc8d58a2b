/** Writes results as CSV, SVG, JSON, JUnit XML and one HTML page. */
@NonNullByDefault
package org.loopwright.report;

import org.eclipse.jdt.annotation.NonNullByDefault;
