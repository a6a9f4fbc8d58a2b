/** Chou's approximations L_tilde and L_hat, and their assumptions. */
@NonNullByDefault
package org.loopwright.inference.approximation;

import org.eclipse.jdt.annotation.NonNullByDefault;
