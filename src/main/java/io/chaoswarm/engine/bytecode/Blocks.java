package io.chaoswarm.engine.bytecode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** A method's runs of instructions without a jump in or out, each known by its first index. */
final class Blocks {
  final TreeSet<Integer> starts = new TreeSet<>(Set.of(0));

  /** For each block that is jumped back to, the index that its loop ends before. Loops nest. */
  final TreeMap<Integer, Integer> loopEnds = new TreeMap<>();

  Blocks(InsnList code) {
    for (int index = 0; index < code.size(); index++) {
      for (LabelNode label : targets(code.get(index))) {
        int target = code.indexOf(label);
        starts.addAll(List.of(target, index + 1));
        if (target <= index) {
          loopEnds.put(target, index + 1);
        }
      }
    }
    for (int start : List.copyOf(loopEnds.descendingKeySet())) {
      int end = Objects.requireNonNull(loopEnds.get(start));
      loopEnds.put(start, Collections.max(loopEnds.subMap(start, end).values()));
    }
    starts.add(code.size());
  }

  private static List<LabelNode> targets(AbstractInsnNode instruction) {
    List<LabelNode> targets = new ArrayList<>(cases(instruction).values());
    Optional.ofNullable(otherwise(instruction)).ifPresent(targets::add);
    if (instruction instanceof JumpInsnNode jump) {
      targets.add(jump.label);
    }
    return targets;
  }

  /** A switch's cases; any other instruction has none. */
  static Map<Integer, LabelNode> cases(AbstractInsnNode instruction) {
    Map<Integer, LabelNode> cases = new TreeMap<>();
    if (instruction instanceof TableSwitchInsnNode table) {
      table.labels.forEach(label -> cases.put(table.min + cases.size(), label));
    } else if (instruction instanceof LookupSwitchInsnNode lookup) {
      lookup.labels.forEach(label -> cases.put(lookup.keys.get(cases.size()), label));
    }
    return cases;
  }

  /** A switch's default, or null for any other instruction. */
  static @Nullable LabelNode otherwise(AbstractInsnNode instruction) {
    return instruction instanceof TableSwitchInsnNode table
        ? table.dflt
        : instruction instanceof LookupSwitchInsnNode lookup ? lookup.dflt : null;
  }
}
