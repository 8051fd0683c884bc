package io.chaoswarm.problem.model;

/** An objective of the library's own that is offered as {@code Code}, and that all runs share. */
public record HostCode(String name, int constraints, Evaluator evaluator) {}
