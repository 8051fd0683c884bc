package io.chaoswarm.engine;

/**
 * The particles of a competitive swarm. Each is one row, its position and then its velocity, so
 * that any two can be paired at no cost.
 */
public interface Roster {
  /** Coordinates move in two halves, of whole vectors each. */
  int PADDING = 32;

  /** The length of a position or a velocity in a row. */
  static int padded(int dimension) {
    return (dimension + PADDING - 1) / PADDING * PADDING;
  }

  /** The lower bounds, the upper bounds, and room for the centre, each padded with zeros. */
  static double[] ends(Box box) {
    int length = padded(box.dimension());
    double[] ends = new double[3 * length];
    for (int d = 0; d < box.dimension(); d++) {
      ends[d] = box.lower(d);
      ends[length + d] = box.upper(d);
    }
    return ends;
  }

  double[] read(int rival);

  void write(int rival, double[] row);

  /** Moves the losers, puts the swarm's first particles where they land, and evaluates so many. */
  void learn(Duels duels, long draw, int evaluated);
}
