package io.chaoswarm.engine;

import java.util.BitSet;

/** Puts all particles but the spared at rest at random points of a region, with no best score. */
public record Scatter(Box region, BitSet spared) implements Move {
  public static Scatter all(Box region) {
    return new Scatter(region, new BitSet());
  }
}
