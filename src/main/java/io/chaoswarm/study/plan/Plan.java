package io.chaoswarm.study.plan;

import io.chaoswarm.Device;
import io.chaoswarm.table.Origin;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;

/**
 * A study's runs, numbered by problem, then algorithm, then repetition.
 *
 * @param inputs the files that no output may replace
 */
public record Plan(
    String title, List<Arena> arenas, List<Entrant> entrants, Rules rules, List<Path> inputs) {
  /** What holds for all runs. The budget is the stop options of {@code run}. */
  public record Rules(int runs, long seed, TreeMap<String, String> budget, double tolerance)
      implements Serializable {}

  public int size() {
    return arenas.size() * entrants.size() * rules.runs();
  }

  public Trial trial(int number) {
    int cell = number / rules.runs();
    return new Trial(
        arenas.get(cell / entrants.size()),
        entrants.get(cell % entrants.size()),
        number % rules.runs() + 1,
        rules);
  }

  /** Refuses any pair of a problem and an algorithm that could not start on the device. */
  public void check(Device device) {
    for (int number = 0; number < size(); number += rules.runs()) {
      Trial trial = trial(number);
      new Origin("'" + trial.entrant().label() + "' on '" + trial.arena().label() + "'")
          .run(trial.optimizer().device(device)::check);
    }
  }
}
