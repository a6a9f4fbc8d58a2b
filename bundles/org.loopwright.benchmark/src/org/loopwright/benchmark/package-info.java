/** Measures speed and memory against baselines in C and Python. It is no part of the product; releng/benchmark.sh runs it. */
@NonNullByDefault
package org.loopwright.benchmark;

import org.eclipse.jdt.annotation.NonNullByDefault;
