/** Measures speed and memory against a C baseline. It is no part of the product; releng/benchmark.sh runs it. */
@NonNullByDefault
package org.loopwright.benchmark;

import org.eclipse.jdt.annotation.NonNullByDefault;
