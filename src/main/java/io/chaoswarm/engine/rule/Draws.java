package io.chaoswarm.engine.rule;

import static io.chaoswarm.formula.Exprs.ONE;
import static io.chaoswarm.formula.Exprs.apply;
import static io.chaoswarm.formula.Exprs.shift;

import io.chaoswarm.engine.Move;
import io.chaoswarm.formula.Expr;
import io.chaoswarm.formula.Exprs;
import io.chaoswarm.formula.Op;
import io.chaoswarm.random.Threefry;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Hands out a rule's uniform draws in the order of its text, from {@link Threefry} as an
 * expression. The key is the seed and the number of the application. One counter is the particle
 * and the number of the call, and the other the pair of coordinates. So a draw depends on nothing
 * but its place, and a branch that is not taken changes no other.
 *
 * <p>A call gives a word to each coordinate of the pair, and a word serves two draws: the second
 * takes it shifted left by half. In double precision it serves three where that saves a call: the
 * second and third take it rotated left by 21 and 42 places. Each is then still uniform in all its
 * 52 bits, and independent of the others in the first 21.
 */
final class Draws {
  private final boolean single;
  private final int wordBits;
  private final int perWord;
  private final Expr particle;
  private final Expr pair;
  private final List<List<Expr>> stepCalls = new ArrayList<>();
  private List<Expr> particleCall = List.of();
  private int parts;
  private int particleDraws;
  private int loopDraws;

  /** The particle and the pair are whole numbers, from 0. */
  Draws(boolean single, Expr particle, Expr pair, long stepDraws) {
    perWord = !single && (stepDraws + 2) / 3 < (stepDraws + 1) / 2 ? 3 : 2;
    this.single = single;
    wordBits = single ? Integer.SIZE : Long.SIZE;
    // Adding 2^52 (2^23 for floats) puts an integer in the low bits of the mantissa. In single
    // precision a larger index is negated instead, which keeps its bits distinct.
    double unit = single ? 0x1p23 : 0x1p52;
    Expr low = particle.plus(unit);
    this.particle = single ? Exprs.ifLess(particle, unit, low, particle.negate()) : low;
    this.pair = pair.plus(unit);
  }

  /** The words of all draws of the step. */
  List<Expr> words() {
    return stepCalls.stream().flatMap(List::stream).toList();
  }

  Expr nextOfParticle() {
    if (particleDraws % 2 == 0) {
      // No pair's counter has the bits of 1.0, so these draws differ from all of the step's.
      particleCall = call(particleDraws / 2, ONE);
    }
    return uniform(particleCall.get(particleDraws++ % 2));
  }

  /**
   * The draws of a pair's two coordinates.
   *
   * @param fine whether half a word of single precision would be too coarse
   */
  List<Expr> nextOfStep(boolean fine) {
    boolean whole = single && fine;
    parts += whole ? parts % perWord : 0;
    int part = parts % perWord;
    if (part == 0) {
      stepCalls.add(call(stepCalls.size(), pair));
    }
    parts += whole ? perWord : 1;
    Op turn = perWord == 2 ? Op.SHIFT_LEFT : Op.ROTATE_LEFT;
    return stepCalls.get(stepCalls.size() - 1).stream()
        .map(word -> uniform(part == 0 ? word : shift(turn, word, wordBits / perWord * part)))
        .toList();
  }

  /**
   * The word of a draw inside loops. The generator is applied once more for each of their counters,
   * so the outer loops' share of the work is done outside the inner ones.
   *
   * @param ofParticle false for one that the whole swarm shares
   */
  Expr nextInLoops(boolean ofParticle, Set<Expr.Counter> counters) {
    int number = loopDraws++;
    Expr word =
        (ofParticle
                ? call(number, Exprs.constant(2))
                : rounds(Exprs.constant(number), Exprs.constant(3)))
            .get(0);
    for (Expr counter : counters) {
      word = inLoop(word, counter);
    }
    return word;
  }

  /** Another word for each value of a counter. */
  Expr inLoop(Expr word, Expr counter) {
    return rounds(word, counter).get(0);
  }

  /** A number in [0, 1) from a word's leading bits. */
  Expr uniform(Expr word) {
    return apply(Op.OR, shift(Op.SHIFT_RIGHT, word, single ? 9 : 12), ONE).minus(1);
  }

  /**
   * The same bits with one operation less, if a node is {@code c*rand()} for a c that all particles
   * share. A draw is u - 1 without rounding, so that is {@code fma(c, u, -c)}.
   */
  static Expr scaledAtOnce(Expr node) {
    if (node instanceof Expr.Apply product
        && product.op == Op.MULTIPLY
        && !node.operands().get(0).varying()
        && node.operands().get(0).counters().isEmpty()
        && node.operands().get(1) instanceof Expr.Apply draw
        && draw.op == Op.SUBTRACT
        && draw.operands().get(0) instanceof Expr.Apply oneToTwo
        && oneToTwo.op == Op.OR) {
      Expr scale = node.operands().get(0);
      return Exprs.fma(scale, oneToTwo, scale.negate());
    }
    return node;
  }

  private List<Expr> call(int number, Expr counter) {
    Expr mark =
        single
            ? Exprs.constant(Float.intBitsToFloat(number << 24))
            : Exprs.bits((long) number << 32);
    return rounds(number == 0 ? particle : apply(Op.XOR, particle, mark), counter);
  }

  private List<Expr> rounds(Expr first, Expr second) {
    Expr a = first;
    Expr b = second;
    for (int round = 0; round < Threefry.ROUNDS; round++) {
      if (round % 4 == 0) {
        a = apply(Op.ADD_BITS, a, Move.KEYS.at(round / 2));
        b = apply(Op.ADD_BITS, b, Move.KEYS.at(round / 2 + 1));
      }
      a = apply(Op.ADD_BITS, a, b);
      b = apply(Op.XOR, shift(Op.ROTATE_LEFT, b, Threefry.rotation(round, single)), a);
    }
    return List.of(a, b);
  }
}
