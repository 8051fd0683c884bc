package io.chaoswarm.formula;

import static io.chaoswarm.problem.model.ProblemAccess.PROBLEMS;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.chaoswarm.formula.language.Meaning;
import io.chaoswarm.formula.language.Scope;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.problem.Solution;
import io.chaoswarm.problem.model.Box;
import io.chaoswarm.problem.model.Columns;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.testing.Engine;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random formulas are built together with their meaning in plain Java. */
class RandomFormulaTest {
  private static final int DIMENSION = 37;

  /** The meaning takes the point and the values of the enclosing counters. */
  private record Term(String text, java.util.function.ToDoubleBiFunction<double[], int[]> meaning) {
    double at(double[] x, int[] counters) {
      return meaning.applyAsDouble(x, counters);
    }
  }

  private static Term term(SplittableRandom random, int depth, int loops) {
    if (depth == 0) {
      return leaf(random, loops);
    } else if (loops < 2 && random.nextInt(3) == 0) {
      return loop(random, depth, loops);
    }
    Term a = term(random, depth - 1, loops);
    Term b = term(random, random.nextInt(depth), loops);
    return switch (random.nextInt(6)) {
      case 0 -> new Term("(" + a.text + " + " + b.text + ")", (x, c) -> a.at(x, c) + b.at(x, c));
      case 1 -> new Term("(" + a.text + " - " + b.text + ")", (x, c) -> a.at(x, c) - b.at(x, c));
      case 2 -> new Term("(" + a.text + " * " + b.text + ")", (x, c) -> a.at(x, c) * b.at(x, c));
      case 3 ->
          new Term(
              "(" + a.text + " / (1 + abs(" + b.text + ")))",
              (x, c) -> a.at(x, c) / (1 + Math.abs(b.at(x, c))));
      case 4 ->
          new Term(
              "(sqrt(abs(" + a.text + ")) + floor(" + b.text + "))",
              (x, c) -> Math.sqrt(Math.abs(a.at(x, c))) + Math.floor(b.at(x, c)));
      default ->
          new Term(
              "if(" + b.text + " < 1, " + a.text + ", 3)",
              (x, c) -> b.at(x, c) < 1 ? a.at(x, c) : 3);
    };
  }

  private static Term leaf(SplittableRandom random, int loops) {
    int k = random.nextInt(DIMENSION);
    int loop = random.nextInt(Math.max(1, loops));
    String i = "i" + loop;
    return switch (random.nextInt(loops == 0 ? 2 : 7)) {
      case 0 -> new Term(k + ".5", (x, c) -> k + 0.5);
      case 1 -> new Term("x[" + (k + 1) + "]", (x, c) -> x[k]);
      case 2 -> new Term(i, (x, c) -> c[loop]);
      case 3 -> new Term("x[n + 1 - " + i + "]", (x, c) -> x[DIMENSION - c[loop]]);
      case 4 -> new Term("x[(i0 * " + i + ") % n + 1]", (x, c) -> x[c[0] * c[loop] % DIMENSION]);
      default -> new Term("x[" + i + "]", (x, c) -> x[c[loop] - 1]);
    };
  }

  private static Term loop(SplittableRandom random, int depth, int loops) {
    Term body = term(random, depth - 1, loops + 1);
    int first = random.nextInt(1, 4);
    boolean triangular = loops > 0 && random.nextBoolean();
    // The Java back end writes short inner loops out.
    int end = random.nextBoolean() ? DIMENSION : random.nextInt(7);
    return new Term(
        "sum("
            + body.text
            + " for i"
            + loops
            + " in "
            + first
            + ":"
            + (triangular ? "i0" : end)
            + ")",
        (x, outer) -> {
          int[] counters = Arrays.copyOf(outer, loops + 1);
          int last = triangular ? outer[0] : end;
          double total = 0;
          // The documented order: blocks of 32 from the left.
          for (int start = first; start <= last; start += 32) {
            double block = 0;
            for (counters[loops] = start;
                counters[loops] <= Math.min(last, start + 31);
                counters[loops]++) {
              block += body.at(x, counters);
            }
            total += block;
          }
          return total;
        });
  }

  private static void check(Engine engine, long seed, int formulas) {
    SplittableRandom random = new SplittableRandom(seed);
    Scope scope = Scope.ofVector(DIMENSION, Array.POSITION::at);
    // A named value is one node that several parts of a formula share.
    Term named = loop(random, 3, 0);
    scope.define("s", new Meaning.Scalar(scope.compile(named.text)));
    List<Term> terms =
        Stream.generate(() -> term(random, 5, 0))
            .limit(formulas)
            .map(
                term ->
                    new Term(
                        "floor(s) + " + term.text + " + s",
                        (x, c) -> Math.floor(named.at(x, c)) + term.at(x, c) + named.at(x, c)))
            .toList();
    Columns columns = new Columns(Collections.nCopies(formulas, false), 0);
    Program program =
        columns.program(terms.stream().map(term -> scope.compile(term.text)).toList());
    Problem problem =
        PROBLEMS.of(
            new Model(
                "random", Box.cube(DIMENSION, -3, 3), columns, new Objective.Formulas(program)));
    for (Solution point :
        engine.evaluate(
            problem,
            Stream.generate(() -> random.doubles(DIMENSION, -3, 3).toArray()).limit(3).toList())) {
      for (int i = 0; i < formulas; i++) {
        assertEquals(
            terms.get(i).at(point.position(), new int[0]), point.values()[i], terms.get(i).text);
      }
    }
  }

  @Property(seed = "1", tries = 200)
  void plainJavaComputesTheirMeaning(@ForAll long seed) {
    check(Engine.PLAIN_JAVA, seed, 2);
  }

  @ParameterizedTest
  @EnumSource(names = {"VECTOR_JAVA", "OPENCL", "OPENCL_GPU_SHAPE", "OPENCL_SPLIT"})
  void soDoesEveryOtherEngine(Engine engine) {
    check(engine, engine.ordinal(), 25);
  }
}
