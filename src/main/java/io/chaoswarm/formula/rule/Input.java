package io.chaoswarm.formula.rule;

import java.util.Set;

/** Something that a rule reads, and that the engine supplies. */
public record Input(Kind kind, String name) {
  public static final String POSITION = "x";
  public static final String VELOCITY = "v";
  public static final String PERSONAL_BEST = "p";
  public static final String LEADER = "g";
  public static final String LOWER = "lower";
  public static final String UPPER = "upper";
  public static final String MEAN_POSITION = "mean(x)";
  public static final String MEAN_PERSONAL_BEST = "mean(p)";
  public static final String ARCHIVE = "archive";

  // Tables of one number a row, which the host works out.
  public static final String VALUES = "f";
  public static final String RANKS = "rank";
  public static final String RANKED = "ranked";

  /** For each member of the archive, its row there. */
  public static final String ARCHIVE_ROWS = "archive rows";

  public static final Set<String> TABLES = Set.of(VALUES, RANKS, RANKED, ARCHIVE_ROWS);

  /** The name of a draw that needs all the bits that single precision has. */
  public static final String FINE = "fine";

  /** How often an input changes, and where it comes from. */
  public enum Kind {
    /** A setting, or a number such as {@code t}. */
    NUMBER(false, false),
    ITERATION_DRAW(false, false),
    ITERATION_CHAOS(false, false),
    /** {@code i}. */
    PARTICLE(true, false),
    /** A strategy's number for each particle. */
    EACH(true, false),
    PARTICLE_DRAW(true, false),
    PARTICLE_CHAOS(true, false),
    /** {@code j}. */
    COORDINATE(false, true),
    /** A number for each coordinate, such as {@code g}. */
    VECTOR(false, true),
    /** The particle's own coordinate of {@code x}, {@code v}, {@code p} or a memory. */
    OWN(true, true),
    /** A strategy's row for each particle. */
    ROWS(true, true),
    /** A strategy's rows, of which each particle reads any. */
    MATRIX(true, true),
    STEP_DRAW(true, true);

    public final boolean byParticle;
    public final boolean byCoordinate;

    Kind(boolean byParticle, boolean byCoordinate) {
      this.byParticle = byParticle;
      this.byCoordinate = byCoordinate;
    }

    /** Whether it is one number for the whole pass. */
    public boolean uniform() {
      return !byParticle && !byCoordinate;
    }
  }
}
