package io.chaoswarm.engine.rule;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.rule.Input;
import io.chaoswarm.formula.rule.RuleCall;
import io.chaoswarm.formula.rule.RuleProgram;
import io.chaoswarm.random.SplitMix64;
import io.chaoswarm.random.Threefry;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** One application of a rule: the draws and the values that all of its launches share. */
final class Application {
  final RuleProgram program;

  /** Its place among the run's applications, which keys its draws. */
  final long number;

  private final RuleCall call;
  private final Sources sources;

  /**
   * By the program's uniform inputs. A number is fetched when it is needed, since some cost a wait.
   */
  private final double[] values;

  private final BitSet known = new BitSet();

  /** The numbers of each {@code chaos()} of [particle], by slot. */
  private final Map<Input, double[]> chaotic = new LinkedHashMap<>();

  Application(RuleCall call, Sources sources, long seed, long number) {
    this.call = call;
    this.sources = sources;
    this.number = number;
    program = call.program();
    values = new double[program.uniformInputs.size()];
    SplitMix64 random = null;
    for (int k = 0; k < values.length; k++) {
      if (input(k).kind() == Input.Kind.ITERATION_DRAW) {
        random =
            random == null ? new SplitMix64(seed, Threefry.Purpose.RULE_ON_HOST, number) : random;
        values[k] = random.next();
      }
    }
  }

  private Input input(int k) {
    return program.uniformInput(k);
  }

  /** Takes the chaotic numbers of [iteration], and then those of each slot in turn. */
  void take(RuleChaos chaos, int slots) {
    for (int k = 0; k < values.length; k++) {
      values[k] = input(k).kind() == Input.Kind.ITERATION_CHAOS ? chaos.next() : values[k];
    }
    program.usedInputs.values().stream()
        .filter(input -> input.kind() == Input.Kind.PARTICLE_CHAOS)
        .forEach(input -> chaotic.put(input, new double[slots]));
    for (int slot = 0; !chaotic.isEmpty() && slot < slots; slot++) {
      for (double[] column : chaotic.values()) {
        column[slot] = chaos.next();
      }
    }
  }

  double[] chaotic(Input input) {
    return Objects.requireNonNull(chaotic.get(input));
  }

  /** Goes on with only some of its slots. */
  void restrict(int[] slots) {
    chaotic.replaceAll(
        (input, all) -> Arrays.stream(slots).mapToDouble(slot -> all[slot]).toArray());
  }

  /** The values of all uniform inputs. */
  double[] values() {
    return valuesOf(input -> true);
  }

  /** The same array, of which only some need be right. */
  double[] valuesOf(Predicate<Expr> needed) {
    for (int k = known.nextClearBit(0); k < values.length; k = known.nextClearBit(k + 1)) {
      Input input = input(k);
      if (input.kind() == Input.Kind.NUMBER && needed.test(program.uniformInputs.get(k))) {
        values[k] =
            call.value(input.name()) instanceof Double given ? given : sources.number(input.name());
        known.set(k);
      }
    }
    return values;
  }
}
