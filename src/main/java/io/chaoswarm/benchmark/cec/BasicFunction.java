package io.chaoswarm.benchmark.cec;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.language.Meaning;
import io.chaoswarm.formula.language.Scope;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** What the suites' functions are made of: a formula of a vector x, and what scales that first. */
enum BasicFunction {
  ZAKHAROV(1, "sum(x[i]^2 for i in 1:n) + s^2 + s^4", "s = sum(0.5*i*x[i] for i in 1:n)"),
  BENT_CIGAR(1, "x[1]^2 + 1e6*sum(x[i]^2 for i in 2:n)"),
  DISCUS(1, "1e6*x[1]^2 + sum(x[i]^2 for i in 2:n)"),
  ELLIPTIC(1, "sum(10^(6*(i - 1)/(n - 1))*x[i]^2 for i in 1:n)"),
  ROSENBROCK(2.048 / 100, "sum(" + valley("i", "i+1") + " for i in 1:n-1)"),
  GRIEWANK_ROSENBROCK(
      5.0 / 100, roundTheRing((a, b) -> "(R)^2/4000 - cos(R) + 1".replace("R", valley(a, b)))),
  RASTRIGIN(5.12 / 100, "sum(x[i]^2 - 10*cos(2*pi*x[i]) + 10 for i in 1:n)"),
  ACKLEY(
      1,
      "e - 20*exp(-0.2*sqrt(mean(x[i]^2 for i in 1:n)))"
          + " - exp(mean(cos(2*pi*x[i]) for i in 1:n)) + 20"),
  GRIEWANK(6, "1 + sum(x[i]^2 for i in 1:n)/4000 - prod(cos(x[i]/sqrt(i)) for i in 1:n)"),
  SCHAFFER_F6(
      1,
      roundTheRing(
          (a, b) ->
              "0.5 + (sin(sqrt(Q))^2 - 0.5)/(1 + 0.001*(Q))^2"
                  .replace("Q", "x[" + a + "]^2 + x[" + b + "]^2"))),
  SCHAFFER_F7(
      1,
      "mean(sqrt(S)*(1 + sin(50*S^0.2)^2) for i in 1:n-1)^2"
          .replace("S", "sqrt(x[i]^2 + x[i+1]^2)")),
  LEVY(1, levy("(1 + x[K]/4)")),
  /** As CEC 2017 has it, with its minimum away from the shift. */
  LEVY_2017(1, levy("(1 + (x[K] - 1)/4)")),
  HAPPY_CAT(
      5.0 / 100,
      "sqrt(sqrt(abs(r - n))) + (r/2 + t)/n + 0.5",
      "r = sum((x[i] - 1)^2 for i in 1:n)",
      "t = sum(x[i] - 1 for i in 1:n)"),
  HGBAT(
      5.0 / 100,
      "sqrt(abs(r^2 - t^2)) + (r/2 + t)/n + 0.5",
      "r = sum((x[i] - 1)^2 for i in 1:n)",
      "t = sum(x[i] - 1 for i in 1:n)"),
  KATSUURA(
      5.0 / 100,
      "10/n^2*(prod((1 + i*sum(abs(2^k*x[i] - floor(2^k*x[i] + 0.5))*0.5^k for k in 1:32))"
          + "^(10/n^1.2) for i in 1:n) - 1)"),
  SCHWEFEL(
      10,
      ("418.9828872724338*n - sum(if(abs(U) <= 500, U, sign(U)*M)*sin(sqrt(if(abs(U) <= 500,"
              + " abs(U), M))) - max(0, abs(U) - 500)^2/(10000*n) for i in 1:n)")
          .replace("M", "(500 - abs(U) % 500)")
          .replace("U", "(x[i] + 420.9687462275036)")),
  WEIERSTRASS(
      0.5 / 100,
      "sum(0.5^k*cos(2*pi*3^k*(x[i] + 0.5)) for i in 1:n for k in 0:20)"
          + " - n*sum(0.5^k*cos(2*pi*3^k*0.5) for k in 0:20)"),
  /** Only its ripples are rotated, so it has a second vector, q. */
  LUNACEK(
      10.0 / 100,
      "min(sum(x[i]^2 for i in 1:n), n + s*sum((x[i] + 2.5 - mu)^2 for i in 1:n))"
          + " + 10*(n - sum(cos(2*pi*q[i]) for i in 1:n))",
      "s = 1 - 1/(2*sqrt(n + 20) - 8.2)",
      "mu = -sqrt(5.25/s)");

  final double scale;
  private final String formula;

  /** Lines that name values for the formula. */
  private final String names;

  BasicFunction(double scale, String formula, String... names) {
    this.scale = scale;
    this.formula = formula;
    this.names = String.join("\n", names);
  }

  private static String valley(String a, String b) {
    return "100*(A^2 - (x[B] + 1))^2 + (A - 1)^2"
        .replace("A", "(x[" + a + "] + 1)")
        .replace("B", b);
  }

  /** The sum of a term over all adjacent pairs, wrapping around from the last to the first. */
  private static String roundTheRing(BinaryOperator<String> term) {
    return "sum(" + term.apply("i", "i+1") + " for i in 1:n-1) + (" + term.apply("n", "1") + ")";
  }

  private static String levy(String w) {
    return "sin(pi*W)^2".replace("W", w.replace("K", "1"))
        + " + sum((W - 1)^2*(1 + 10*sin(pi*W + 1)^2) for i in 1:n-1)"
            .replace("W", w.replace("K", "i"))
        + " + (W - 1)^2*(1 + sin(2*pi*W)^2)".replace("W", w.replace("K", "n"));
  }

  /** Of vectors that are scaled already, and count from 0. */
  Expr of(int size, UnaryOperator<Expr> x, UnaryOperator<Expr> q) {
    Scope scope = Scope.ofVector(size, x);
    scope.define("q", new Meaning.Vector(size, q));
    names
        .lines()
        .map(line -> line.split(" = ", 2))
        .forEach(line -> scope.define(line[0], new Meaning.Scalar(scope.compile(line[1]))));
    return scope.compile(formula);
  }
}
