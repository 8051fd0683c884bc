package io.chaoswarm.engine;

/** Whose best positions a particle follows. */
public enum Topology {
  GLOBAL,
  RING,
  /** A square lattice wound into a helix, which suits any number of particles. */
  VON_NEUMANN;

  /** Particle i's neighbours are i - 1, i + 1, i - reach and i + reach, around the swarm. */
  public int reach(int particles) {
    return this == VON_NEUMANN ? (int) Math.round(Math.sqrt(particles)) : 1;
  }
}
