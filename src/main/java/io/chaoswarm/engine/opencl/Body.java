package io.chaoswarm.engine.opencl;

import io.chaoswarm.formula.Affine;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Trees;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;

/** Writes expressions as statements of OpenCL C, one variable for each node. */
final class Body {
  private final Routines routines;
  private final Statements text;

  /** Spells a {@link Expr.Read} or a {@link Expr.Lookup}. */
  private final Function<Expr, String> reader;

  private final Map<Expr, String> names = new HashMap<>();

  Body(Routines routines, Statements text, Function<Expr, String> reader) {
    this.routines = routines;
    this.text = text;
    this.reader = reader;
  }

  void line(String... statements) {
    text.add(statements);
  }

  String declare(Expr node) {
    return alias(node, routines.fresh(node instanceof Expr.Counter ? "i" : "t"));
  }

  /** Lets a text stand for a node from here on. */
  String alias(Expr node, String name) {
    names.put(node, name);
    return name;
  }

  String name(Expr node) {
    if (node instanceof Expr.Constant constant) {
      return routines.constant(constant.value);
    }
    String name = Objects.requireNonNull(names.get(node));
    return node instanceof Expr.Counter ? "(real)((number)" + name + ")" : name;
  }

  /** The nodes that have a name here. */
  Set<Expr> known() {
    return names.keySet();
  }

  /** An index as an int. */
  String index(Affine affine) {
    StringJoiner sum = new StringJoiner(" + ", "(", ")");
    affine.slopes.forEach(
        (counter, slope) -> sum.add((slope == 1 ? "" : slope + " * ") + names.get(counter)));
    return sum.add(Long.toString(affine.offset)).toString();
  }

  /** Computes what expressions without loops still need, and returns the nodes that this took. */
  List<Expr> computeAll(List<Expr> roots) {
    List<Expr> nodes = Trees.postOrder(roots, names.keySet());
    nodes.forEach(this::compute);
    return nodes;
  }

  /** For nodes whose variables go out of scope. */
  void forget(List<Expr> nodes) {
    nodes.forEach(names::remove);
  }

  /** Computes an expression for one use. */
  String computeHere(Expr root) {
    List<Expr> nodes = computeAll(List.of(root));
    String result = name(root);
    forget(nodes);
    return result;
  }

  /** Computes a node whose operands are known. */
  void compute(Expr node) {
    if (node instanceof Expr.Constant || node instanceof Expr.Counter) {
      return;
    }
    List<String> operands = node.operands().stream().map(this::name).toList();
    if (node instanceof Expr.Detour detour) {
      String needed = operands.get(0) + " > " + routines.constant(detour.limit);
      String slow =
          routines.function(detour.slow, "NOINLINE")
              + "("
              + String.join(", ", operands.subList(2, operands.size()))
              + ")";
      String name = declare(node);
      line("real " + name + " = " + operands.get(1) + ";");
      line("if (ANY(" + needed + ")) {");
      line(name + " = " + needed + " ? " + slow + " : " + name + ";");
      line("}");
      return;
    }
    String value;
    if (node instanceof Expr.Call call) {
      value = routines.called(call.routine) + "(" + String.join(", ", operands) + ")";
    } else if (node instanceof Expr.Apply apply) {
      value = OpenClSyntax.operation(apply, operands);
    } else {
      value = reader.apply(node);
    }
    line("const real " + declare(node) + " = " + value + ";");
  }
}
