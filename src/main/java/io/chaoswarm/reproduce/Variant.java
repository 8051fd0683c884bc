package io.chaoswarm.reproduce;

/** The ways in which each experiment is run. */
public enum Variant {
  /** The method as the paper prints it. */
  PRINTED,
  OURS,
  /** Ours, with the optimum moved off the centre. */
  SHIFTED,
  /** Ours, with uniform random numbers in place of the chaotic map. */
  UNIFORM
}
