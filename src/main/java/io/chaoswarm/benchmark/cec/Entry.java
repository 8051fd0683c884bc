package io.chaoswarm.benchmark.cec;

import java.util.List;

/**
 * A line of a suite's table, and the words to write one with.
 *
 * @param bias what is added to the function, and so its minimum
 */
record Entry(int number, double bias, CecFunction function) {
  static CecFunction rotated(BasicFunction basic) {
    return new CecFunction.Simple(basic, true);
  }

  static CecFunction unrotated(BasicFunction basic) {
    return new CecFunction.Simple(basic, false);
  }

  static CecFunction hybrid(CecFunction.Piece... pieces) {
    return new CecFunction.Hybrid(List.of(pieces));
  }

  static CecFunction.Piece piece(BasicFunction basic, int tenths) {
    return new CecFunction.Piece(basic, tenths);
  }

  static CecFunction composition(CecFunction.Component... components) {
    return new CecFunction.Composition(List.of(components));
  }

  static CecFunction.Component part(
      CecFunction function, double lambda, double sigma, double bias) {
    return new CecFunction.Component(function, lambda, sigma, bias);
  }
}
