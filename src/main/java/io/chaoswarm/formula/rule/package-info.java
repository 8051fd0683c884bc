/** Update rules: their text, their names, and the expressions that they stand for. */
@NullMarked
package io.chaoswarm.formula.rule;

import org.jspecify.annotations.NullMarked;
