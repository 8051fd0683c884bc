package io.chaoswarm.formula.rule;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Interpreter;
import java.util.Set;

/** A value of a rule that the host can compute from the uniform inputs, and those that it reads. */
public record HostValue(Interpreter code, Set<Expr> reads) {}
