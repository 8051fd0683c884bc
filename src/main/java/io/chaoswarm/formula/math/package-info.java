/**
 * Internal. The elementary functions, built from exactly rounded operations alone. Polynomials are
 * Chebyshev fits over the interval named beside them, with coefficients from the constant term up.
 */
@NullMarked
package io.chaoswarm.formula.math;

import org.jspecify.annotations.NullMarked;
