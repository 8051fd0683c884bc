/** The built-in methods. They use the public API alone, so each is an example of it. */
@NullMarked
package io.chaoswarm.method;

import org.jspecify.annotations.NullMarked;
