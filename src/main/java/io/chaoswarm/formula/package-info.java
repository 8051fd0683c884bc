/** Internal. The expression tree that every objective becomes, and the passes over it. */
@NullMarked
package io.chaoswarm.formula;

import org.jspecify.annotations.NullMarked;
