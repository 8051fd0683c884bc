package io.chaoswarm.method.search;

import io.chaoswarm.algorithm.RandomStream;
import io.chaoswarm.algorithm.Rule;
import io.chaoswarm.algorithm.State;
import io.chaoswarm.algorithm.Stateful;
import io.chaoswarm.problem.Bounds;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The values at corners of a small box, in which each variable is either at a base point or has
 * moved. They answer one question about a list of variables, over as many rounds as that takes.
 */
final class Probes implements Stateful {
  /**
   * A corner is sent as a few numbers: a range of the list to move, one index to leave out, and
   * whether the subject moves too.
   */
  private static final Rule CORNER =
      Rule.step(
              "listed = order >= first and order < end and order != except",
              "x = if(listed or (paired and order < 0), moved, unmoved)")
          .wall("clamp");

  /** Which corners are evaluated. Each question starts with one that all its tests share. */
  enum Question {
    /** The base point, and then each variable moved alone. */
    ALONE,
    /** All of the list moved, and then all but each. */
    ALL_BUT_ONE,
    /** The subject moved, and then each block of the list without it and with it. */
    BLOCKS,
    /** The subject moved, and then each variable with it. */
    PAIRS
  }

  /** Checkpoints store a question as its index in this list. */
  private static final List<Question> STORED = List.of(Question.values());

  private double[] base = {};
  private double[] moved = {};
  private Question question = Question.ALONE;
  private int[] subject = {};
  private int[] list = {};
  private double[] values = {};
  private int known;

  /** Each variable moves by 5 to 10 % of its range, towards the centre. */
  void place(double[] point, Bounds box, RandomStream random) {
    base = point.clone();
    moved = new double[base.length];
    for (int d = 0; d < base.length; d++) {
      double step = 0.05 * (1 + random.uniform()) * box.width(d);
      moved[d] = base[d] < box.at(d, 0.5) ? base[d] + step : base[d] - step;
    }
  }

  void pose(Question kind, int[] about, int[] variables) {
    question = kind;
    subject = about;
    list = variables;
    int blocks = (list.length + blockSize() - 1) / blockSize();
    values = new double[1 + (kind == Question.BLOCKS ? 2 * blocks : blocks)];
    known = 0;
  }

  Question question() {
    return question;
  }

  int[] list() {
    return list;
  }

  /** Blocks of sqrt(n) minimise the cost of testing all blocks and then the variables of a few. */
  int blockSize() {
    return question == Question.BLOCKS ? Math.max(1, (int) Math.sqrt(list.length)) : 1;
  }

  boolean answered() {
    return known == values.length;
  }

  double value(int corner) {
    return values[corner];
  }

  /** Adds the next corners to a round, and calls {@code then} once they are evaluated. */
  void ask(Round round, Runnable then) {
    int count = Math.min(values.length - known, Round.room(round.swarm, base.length));
    double[] first = new double[count];
    double[] end = new double[count];
    double[] except = new double[count];
    double[] paired = new double[count];
    for (int k = 0; k < count; k++) {
      int test = known + k - 1;
      boolean all = question == Question.ALL_BUT_ONE;
      int block = question == Question.BLOCKS ? Math.floorDiv(test, 2) : test;
      first[k] = all ? 0 : Math.max(0, block) * blockSize();
      end[k] = all ? list.length : Math.min(list.length, (block + 1) * blockSize());
      except[k] = all ? test : -1;
      paired[k] = question == Question.BLOCKS && test % 2 == 0 ? 0 : 1;
    }
    double[] order = new double[base.length];
    Arrays.fill(order, list.length);
    IntStream.range(0, list.length).forEach(place -> order[list[place]] = place);
    Arrays.stream(subject).forEach(d -> order[d] = -1);
    round.add(
        count,
        CORNER
            .withVector("unmoved", base)
            .withVector("moved", moved)
            .withVector("order", order)
            .withEach("first", first)
            .withEach("end", end)
            .withEach("except", except)
            .withEach("paired", paired),
        scores -> {
          scores.forEach(score -> values[known++] = score.value());
          then.run();
        });
  }

  /** The share of a value that rounding may change, in a sum with a term for each variable. */
  double rounding() {
    double[] some = Arrays.stream(values).filter(Double::isFinite).limit(16).toArray();
    boolean floats = Arrays.stream(some).allMatch(value -> (float) value == value);
    double ofSums = 3 * (Math.sqrt(base.length) + 2) * (floats ? 0x1p-24 : 0x1p-53);
    // A program may print fewer digits than it has.
    double ofText = 1;
    for (int digits = 1; ofText > ofSums && !haveDigits(some, digits); digits++) {
      ofText /= 10;
    }
    return Math.max(ofSums, ofText);
  }

  private static boolean haveDigits(double[] numbers, int digits) {
    MathContext rounded = new MathContext(digits);
    return Arrays.stream(numbers).allMatch(x -> new BigDecimal(x, rounded).doubleValue() == x);
  }

  @Override
  public void state(State state) {
    base = state.numbers("base", base);
    moved = state.numbers("moved", moved);
    question = STORED.get(state.count("question", STORED.indexOf(question)));
    subject = state.counts("subject", subject);
    list = state.counts("list", list);
    values = state.numbers("values", values);
    known = state.count("known", known);
  }
}
