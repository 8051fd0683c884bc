package io.chaoswarm.engine;

import io.chaoswarm.problem.model.Model;
import io.chaoswarm.support.Ledger;
import java.util.List;
import java.util.stream.IntStream;

/** Passes what lies on a back end through a {@link Ledger}, a few rows at a time. */
public final class SwarmState {
  private static final int NUMBERS_AT_ONCE = 1 << 20;

  private final Model model;
  private final Backend backend;
  private final int particles;
  private final Ledger ledger;

  SwarmState(Model model, Backend backend, int particles, Ledger ledger) {
    this.model = model;
    this.backend = backend;
    this.particles = particles;
    this.ledger = ledger;
  }

  /** All that a swarm with personal bests has. */
  public void flight() {
    List.of(Field.POSITION, Field.VELOCITY, Field.BEST_POSITION, Field.BEST_SCORES)
        .forEach(this::field);
  }

  public void field(Field field) {
    int length = field.length(model);
    if (ledger.loading()) {
      double[] row = new double[length];
      backend.write(
          field,
          Rows.of(
              particles,
              particle -> {
                ledger.fill(row);
                return row;
              }));
      return;
    }
    int most = Math.max(1, NUMBERS_AT_ONCE / length);
    for (int first = 0; first < particles; first += most) {
      for (double[] row :
          backend.read(
              field, IntStream.range(first, Math.min(particles, first + most)).toArray())) {
        ledger.fill(row);
      }
    }
  }

  public void roster() {
    double[] blank = new double[2 * Roster.padded(model.dimension())];
    for (int rival = 0; rival < particles; rival++) {
      ledger.fill(ledger.loading() ? blank : backend.roster().read(rival));
      if (ledger.loading()) {
        backend.roster().write(rival, blank);
      }
    }
  }
}
