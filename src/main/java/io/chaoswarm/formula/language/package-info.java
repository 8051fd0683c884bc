/** Internal. The formula language: from a user's text to an expression tree. */
@NullMarked
package io.chaoswarm.formula.language;

import org.jspecify.annotations.NullMarked;
