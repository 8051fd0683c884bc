/** Internal. Reads tables of numbers from files as people save them. */
@NullMarked
package io.chaoswarm.table;

import org.jspecify.annotations.NullMarked;
