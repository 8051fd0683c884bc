package io.chaoswarm.study.report;

/** How a rank-sum test ends for a study's first algorithm. */
enum Verdict {
  WIN("+"),
  DRAW("="),
  LOSS("−");

  final String sign;

  Verdict(String sign) {
    this.sign = sign;
  }
}
