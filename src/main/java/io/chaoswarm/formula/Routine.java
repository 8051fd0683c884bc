package io.chaoswarm.formula;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A named function, written once as an expression that every code generator lowers. */
public final class Routine {
  private final String name;
  private final List<Expr> parameters;
  private final Function<List<Expr>, Expr> definition;
  private volatile @Nullable Interpreter interpreter;

  private Routine(String name, List<Expr> parameters, Function<List<Expr>, Expr> definition) {
    this.name = name;
    this.parameters = parameters;
    this.definition = definition;
  }

  /** A routine of one argument. The name must be a C identifier that no other routine has. */
  public static Routine of(String name, UnaryOperator<Expr> definition) {
    return new Routine(name, List.of(new Expr.Parameter()), args -> definition.apply(args.get(0)));
  }

  /** A routine of two arguments. */
  public static Routine of(String name, BinaryOperator<Expr> definition) {
    return new Routine(
        name,
        List.of(new Expr.Parameter(), new Expr.Parameter()),
        args -> definition.apply(args.get(0), args.get(1)));
  }

  public String name() {
    return name;
  }

  public List<Expr> parameters() {
    return parameters;
  }

  /** The routine's body with these arguments in place of its parameters. */
  public Expr expand(List<Expr> arguments) {
    return definition.apply(arguments);
  }

  public Expr call(Expr... arguments) {
    double[] values = Exprs.constantValues(List.of(arguments), arguments.length);
    return values == null ? new Expr.Call(this, List.of(arguments)) : Exprs.constant(apply(values));
  }

  /** Computes the routine on the host. */
  public double apply(double... arguments) {
    return interpreter().run(arguments);
  }

  /** The number of primitive operations in one call. */
  int size() {
    return interpreter().size();
  }

  private Interpreter interpreter() {
    Interpreter known = interpreter;
    if (known == null) {
      known = new Interpreter(expand(parameters), parameters);
      interpreter = known;
    }
    return known;
  }
}
