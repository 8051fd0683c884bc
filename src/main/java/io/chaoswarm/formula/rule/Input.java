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
  public static final String RANKS_NOW = "rank_now";
  public static final String RANKED_NOW = "ranked_now";

  /** The archive's members, from the least crowded on. */
  public static final String ARCHIVE_ORDER = "archive order";

  /** The number of those members. */
  public static final String ARCHIVE_SIZE = "archive size";

  /** The tables whose entries are the indices of particles. */
  public static final Set<String> RANKINGS = Set.of(RANKS, RANKED, RANKS_NOW, RANKED_NOW);

  /** What ends the name of a field that has one number for each particle. */
  private static final String OF_PARTICLE = " of particle";

  /** For each member of the archive, its row there. */
  public static final String ARCHIVE_ROWS = "archive rows";

  public static final Set<String> TABLES =
      Set.of(VALUES, RANKS, RANKED, RANKS_NOW, RANKED_NOW, ARCHIVE_ROWS, ARCHIVE_ORDER);

  /** The name of a draw that needs all the bits that single precision has. */
  public static final String FINE = "fine";

  /** The field that holds a memory of [particle]. */
  public static String particleField(String memory) {
    return memory + OF_PARTICLE;
  }

  public static boolean isParticleField(String field) {
    return field.endsWith(OF_PARTICLE);
  }

  /** Whether a source has a column for each coordinate, or else only one. */
  public static boolean hasCoordinates(String source) {
    return !TABLES.contains(source) && !isParticleField(source);
  }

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
    STEP_DRAW(true, true),
    STEP_CHAOS(true, true);

    public final boolean byParticle;
    public final boolean byCoordinate;

    Kind(boolean byParticle, boolean byCoordinate) {
      this.byParticle = byParticle;
      this.byCoordinate = byCoordinate;
    }

    public boolean isDraw() {
      return this == ITERATION_DRAW || this == PARTICLE_DRAW || this == STEP_DRAW;
    }

    /** Whether it is one number for the whole pass. */
    public boolean uniform() {
      return !byParticle && !byCoordinate;
    }
  }
}
