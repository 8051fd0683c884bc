/** The searches that auto combines: CMA-ES, JADE, L-BFGS, coordinate search and CSO. */
@NullMarked
package io.chaoswarm.method.search;

import org.jspecify.annotations.NullMarked;
