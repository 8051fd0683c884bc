package io.chaoswarm.engine;

/** A way to give the particles new positions on the device. */
public sealed interface Move permits Pull, Steering, Scatter {}
