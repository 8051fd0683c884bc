package io.chaoswarm.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A move in which each particle has its own weights. They start as those of a {@link Pull}. */
public final class Steering implements Move {
  // The columns of a particle's row, which kernels/move.cl repeats.
  public static final int INERTIA = 0;
  public static final int COGNITIVE = 1;
  public static final int SOCIAL = 2;
  public static final int KICKED_COORDINATE = 3;
  public static final int KICK = 4;
  public static final int COLUMNS = 5;

  /** What r1 and r2 are. */
  public enum Draws {
    FOR_EACH_COORDINATE,
    /** Both are 1: the weights hold whatever chance the method wants. */
    NONE
  }

  private final Pull pull;
  private final Draws draws;
  private final double[][] rows;
  private int @Nullable [] guides;

  public Steering(Pull pull, Draws draws, int particles) {
    this.pull = pull;
    this.draws = draws;
    rows = new double[particles][];
    Arrays.setAll(
        rows, particle -> new double[] {pull.inertia(), pull.cognitive(), pull.social(), 0, 0});
  }

  public void inertia(int particle, double inertia) {
    rows[particle][INERTIA] = inertia;
  }

  public void pulls(int particle, double cognitive, double social) {
    rows[particle][COGNITIVE] = cognitive;
    rows[particle][SOCIAL] = social;
  }

  /** Adds to one component of the new velocity, before its limit applies. */
  public void kick(int particle, int coordinate, double amount) {
    rows[particle][KICKED_COORDINATE] = coordinate;
    rows[particle][KICK] = amount;
  }

  /** Makes each particle follow one of the {@link Group#GUIDES} in place of the leader. */
  public void follow(int[] guideOfEach) {
    guides = guideOfEach;
  }

  public Pull pull() {
    return pull;
  }

  public Draws draws() {
    return draws;
  }

  public Rows rows() {
    return Rows.of(Arrays.asList(rows));
  }

  public int @Nullable [] guides() {
    return guides;
  }
}
