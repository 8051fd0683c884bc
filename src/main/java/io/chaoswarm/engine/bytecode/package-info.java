/**
 * Internal. Turns a Java objective into OpenCL C with Aparapi. Aparapi alone refuses break, switch
 * and for-each, can hang without debug tables, and differs from Java on NaN, overflow and bad
 * indices. So each method is first flattened into the few constructs that it translates faithfully.
 */
@NullMarked
package io.chaoswarm.engine.bytecode;

import org.jspecify.annotations.NullMarked;
