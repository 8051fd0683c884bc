/** The insides of a run: its loop, its stop rules, the choice of device, and when it is saved. */
@NullMarked
package io.chaoswarm.run;

import org.jspecify.annotations.NullMarked;
