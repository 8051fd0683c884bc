package io.chaoswarm.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Computes an expression on the host, one value at a time. It serves where compiling would not pay:
 * constants, indices and rare cases. The only arrays it reads are tables. It is thread-safe.
 */
public final class Interpreter {
  private final double[] initial;
  private final Instruction[] instructions;
  private final int result;

  /** Prepares {@code root}, whose parameters and counters are all among {@code inputs}. */
  public Interpreter(Expr root, List<? extends Expr> inputs) {
    Map<Expr, Integer> registers = new HashMap<>();
    for (Expr input : inputs) {
      registers.put(input, registers.size());
    }
    List<Expr> nodes = Trees.postOrder(List.of(root), registers.keySet());
    initial = new double[inputs.size() + nodes.size()];
    List<Instruction> steps = new ArrayList<>();
    for (Expr node : nodes) {
      int target = registers.size();
      if (node instanceof Expr.Constant constant) {
        initial[target] = constant.value;
      } else {
        steps.add(new Instruction(node, target, registers, inputs));
      }
      registers.put(node, target);
    }
    instructions = steps.toArray(new Instruction[0]);
    result = Objects.requireNonNull(registers.get(root));
  }

  /** Computes the value, given the inputs' values in their order. */
  public double run(double... inputs) {
    double[] registers = initial.clone();
    System.arraycopy(inputs, 0, registers, 0, inputs.length);
    for (Instruction instruction : instructions) {
      registers[instruction.target] = instruction.run(registers, inputs);
    }
    return registers[result];
  }

  int size() {
    return instructions.length;
  }

  private static final class Instruction {
    private final Expr node;
    private final int target;
    private final int[] operands = new int[4];

    /** A read's index; or a loop's first value, last value and term. */
    private final List<Interpreter> parts = new ArrayList<>();

    Instruction(Expr node, int target, Map<Expr, Integer> registers, List<? extends Expr> inputs) {
      this.node = node;
      this.target = target;
      for (int i = 0; i < node.operands().size(); i++) {
        operands[i] = Objects.requireNonNull(registers.get(node.operands().get(i)));
      }
      if (node instanceof Expr.Read read) {
        parts.add(new Interpreter(read.index, inputs));
      } else if (node instanceof Expr.Reduce loop) {
        List<Expr> inner = new ArrayList<>(inputs);
        inner.add(loop.counter);
        parts.add(new Interpreter(loop.counter.from, inputs));
        parts.add(new Interpreter(loop.counter.to, inputs));
        parts.add(new Interpreter(loop.term, inner));
      }
    }

    double run(double[] registers, double[] inputs) {
      double first = registers[operands[0]];
      double second = registers[operands[1]];
      if (node instanceof Expr.Apply apply) {
        return apply.op.apply(first, second, registers[operands[2]], registers[operands[3]]);
      } else if (node instanceof Expr.Call call) {
        return call.routine.apply(values(registers, 0));
      } else if (node instanceof Expr.Detour detour) {
        return first > detour.limit ? detour.slow.apply(values(registers, 2)) : second;
      } else if (node instanceof Expr.Read read) {
        return ((Array.Table) read.array).values[(int) parts.get(0).run(inputs)];
      }
      if (node instanceof Expr.Lookup lookup) {
        return ((Array.Table) lookup.array).values[(int) first];
      }
      return reduce(((Expr.Reduce) node).reduction, inputs);
    }

    private double[] values(double[] registers, int firstOperand) {
      double[] values = new double[node.operands().size() - firstOperand];
      for (int i = 0; i < values.length; i++) {
        values[i] = registers[operands[firstOperand + i]];
      }
      return values;
    }

    private double reduce(Reduction reduction, double[] inputs) {
      long last = (long) parts.get(1).run(inputs);

      double[] inner = Arrays.copyOf(inputs, inputs.length + 1);
      double total = reduction.identity;
      for (long start = (long) parts.get(0).run(inputs); start <= last; start += Reduction.BLOCK) {
        double block = reduction.identity;
        for (long i = start; i <= Math.min(last, start + Reduction.BLOCK - 1); i++) {
          inner[inputs.length] = (double) i;
          block = reduction.combine(block, parts.get(2).run(inner));
        }
        total = reduction.combine(total, block);
      }
      return total;
    }
  }
}
