package io.chaoswarm.benchmark.spec;

/** A built-in problem with what a user has chosen of it. */
public record Selection(Builtin builtin, Builtin.Choice choice) {}
