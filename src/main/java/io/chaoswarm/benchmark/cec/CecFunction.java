package io.chaoswarm.benchmark.cec;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.language.Meaning;
import io.chaoswarm.formula.language.Scope;
import java.util.List;
import java.util.function.UnaryOperator;

/** The three kinds of function, with the quirks of the official code. */
sealed interface CecFunction {
  /** Its value without the bias, from as many frames as it takes. */
  Expr value(List<Frame> frames);

  default int frames() {
    return 1;
  }

  /** Whether its frames need an order of the variables. */
  boolean shuffled();

  /** One basic function of the shifted point. */
  record Simple(BasicFunction basic, boolean rotated) implements CecFunction {
    @Override
    public Expr value(List<Frame> frames) {
      Frame frame = frames.get(0);
      int size = frame.dimension();
      UnaryOperator<Expr> scaled = i -> frame.offset(i).times(basic.scale);
      UnaryOperator<Expr> x = basic == BasicFunction.LUNACEK ? frame.mirrored(scaled) : scaled;
      UnaryOperator<Expr> turned = rotated ? frame.rotated(x) : x;
      return basic.of(size, basic == BasicFunction.LUNACEK ? x : turned, turned);
    }

    @Override
    public boolean shuffled() {
      return false;
    }
  }

  /** A basic function, and the tenths of the variables that it takes. */
  record Piece(BasicFunction basic, int tenths) {}

  /** A sum of basic functions, each of its own piece of the rotated and shuffled point. */
  record Hybrid(List<Piece> pieces) implements CecFunction {
    @Override
    public Expr value(List<Frame> frames) {
      Frame frame = frames.get(0);
      UnaryOperator<Expr> y = frame.rotated(frame::offset);
      Expr sum = Exprs.ZERO;
      int tenths = 0;
      for (Piece piece : pieces) {
        BasicFunction basic = piece.basic();
        int start = tenths * frame.dimension() / 10;
        tenths += piece.tenths();
        int size = tenths * frame.dimension() / 10 - start;
        // The official code gives Schaffer's F7 the start of y, wherever its piece lies.
        int first = basic == BasicFunction.SCHAFFER_F7 ? 0 : start;
        UnaryOperator<Expr> scaled = i -> y.apply(i.plus(first)).times(basic.scale);
        UnaryOperator<Expr> x = basic == BasicFunction.LUNACEK ? frame.mirrored(scaled) : scaled;
        sum = sum.plus(basic.of(size, x, x));
      }
      return sum;
    }

    @Override
    public boolean shuffled() {
      return true;
    }
  }

  /** A function times lambda plus a bias, whose weight fades over a distance of about sigma. */
  record Component(CecFunction function, double lambda, double sigma, double bias) {}

  /** A weighted mean of functions, each of which rules near its own shift. */
  record Composition(List<Component> components) implements CecFunction {
    @Override
    public Expr value(List<Frame> frames) {
      Expr weights = Exprs.ZERO;
      Expr weighted = Exprs.ZERO;
      Expr plain = Exprs.ZERO;
      for (int k = 0; k < frames(); k++) {
        Component component = components.get(k);
        Frame frame = frames.get(k);
        Expr value =
            component
                .function()
                .value(List.of(frame))
                .times(component.lambda())
                .plus(component.bias());
        Scope scope = Scope.ofVector(frame.dimension(), frame::offset);
        scope.define("d", new Meaning.Scalar(scope.compile("sum(x[i]^2 for i in 1:n)")));
        scope.define("sigma", new Meaning.Scalar(Exprs.constant(component.sigma())));
        // The official 1e99 would overflow in single precision, and this outweighs the rest too.
        Expr weight = scope.compile("if(d == 0, 1e30, exp(-d/(2*n*sigma^2))/sqrt(d))");
        weights = weights.plus(weight);
        weighted = weighted.plus(weight.times(value));
        plain = plain.plus(value);
      }
      return Exprs.ifEqual(weights, 0, plain.times(1.0 / frames()), weighted.over(weights));
    }

    @Override
    public int frames() {
      return components.size();
    }

    @Override
    public boolean shuffled() {
      return components.get(0).function().shuffled();
    }
  }
}
