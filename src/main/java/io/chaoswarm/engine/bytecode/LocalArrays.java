package io.chaoswarm.engine.bytecode;

import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;

/**
 * Lays a method's arrays out in the work item's private memory, which has no garbage collector.
 * Each {@code new} gets a block, and so does each call whose arrays outlive it. The other calls
 * share the memory after those blocks.
 */
final class LocalArrays {
  /** A GPU reserves this memory for each of the 200,000 or so threads that it holds at once. */
  static final int MOST_ELEMENTS = 4096;

  /**
   * The memory of one site, counted from the method's own.
   *
   * @param holders the variables that may still hold an array from an earlier turn of a loop. There
   *     is a spare copy of the block for each, so that one copy is always free.
   */
  record Block(int start, int size, List<String> holders) {}

  /** The elements that the method needs, with all that it calls. */
  final int size;

  private final MethodFacts facts;
  private final Blocks loops;
  private final Map<Integer, Block> blocks = new HashMap<>();
  private int kept;

  LocalArrays(Translator translator, MethodFacts facts, Blocks loops) {
    this.facts = facts;
    this.loops = loops;
    int temporary = 0;
    for (int index = 0; index < facts.code.size(); index++) {
      if (facts.callees.containsKey(index)) {
        int needed = translator.function(facts, index).elements();
        if (needed > 0 && outlivesItsCall(index)) {
          reserve(index, needed);
        } else {
          temporary = Math.max(temporary, needed);
        }
      } else if (facts.frames[index] != null && Constructs.createsAnArray(facts.code.get(index))) {
        reserve(index, elements(index));
      }
      checkLimit(index, kept + temporary);
    }
    size = kept + temporary;
  }

  Block at(int index) {
    return blocks.getOrDefault(index, new Block(kept, 0, List.of()));
  }

  /** The lengths that a {@code new} states, the outermost first. */
  List<Integer> lengths(int index) {
    int count = facts.code.get(index) instanceof MultiANewArrayInsnNode array ? array.dims : 1;
    List<Integer> lengths = new ArrayList<>();
    for (Fact stated : facts.top(index, count)) {
      if (!(stated.constant() instanceof Integer length)) {
        throw refusal(
            index,
            "creates an array whose size is not a constant; a size may be made of whole numbers,"
                + " int fields and the lengths of arrays");
      } else if (length < 0) {
        throw refusal(index, "creates an array of size " + length);
      }
      lengths.add(length);
    }
    return lengths;
  }

  /** Each row takes an element too, for its handle. */
  private int elements(int index) {
    long level = 1;
    long all = 0;
    for (int length : lengths(index)) {
      level *= length;
      all += level;
      checkLimit(index, all);
    }
    return (int) Math.max(1, all);
  }

  private void checkLimit(int index, long elements) {
    if (elements > MOST_ELEMENTS) {
      throw refusal(
          index,
          "needs "
              + Numbers.grouped(elements)
              + " or more elements for its arrays, above the limit of "
              + Numbers.grouped(MOST_ELEMENTS));
    }
  }

  private boolean outlivesItsCall(int index) {
    return facts.isLinked(index)
        || facts.top(index + 1, facts.frames[index + 1].getStackSize()).stream()
            .anyMatch(value -> value.sites().contains(index));
  }

  private void reserve(int site, int elements) {
    List<String> holders = new ArrayList<>();
    if (outlivesItsTurn(site)) {
      if (facts.isLinked(site)) {
        throw refusal(
            site,
            "creates an array in a loop and keeps it in an array of arrays; create all rows"
                + " before the loop, as with 'new double[4][3]', and write into them");
      }
      facts.liveArrays(site).entrySet().stream()
          .filter(variable -> variable.getValue().sites().contains(site))
          .forEach(variable -> holders.add(variable.getKey()));
    }
    blocks.put(site, new Block(kept, elements, holders));
    kept += elements * (1 + holders.size());
  }

  /** Whether a site's array can be reached at the head of a loop round that site. */
  private boolean outlivesItsTurn(int site) {
    Set<Integer> group = facts.group(Set.of(site));
    // An array stored in one of the caller's stays reachable, even if no local refers to it.
    boolean inCallers = group.stream().anyMatch(Fact::isParameter);
    return loops.loopEnds.headMap(site, true).entrySet().stream()
        .filter(loop -> site < loop.getValue() && facts.frames[loop.getKey()] != null)
        .anyMatch(
            loop ->
                inCallers
                    || liveSites(loop.getKey())
                        .anyMatch(live -> live >= 0 && group.contains(live)));
  }

  private Stream<Integer> liveSites(int index) {
    return facts.liveArrays(index).values().stream().flatMap(array -> array.sites().stream());
  }

  private UntranslatableException refusal(int index, String construct) {
    return Translator.refusal(facts.source, facts.code.get(index), construct);
  }
}
