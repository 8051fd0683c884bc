package io.chaoswarm.study;

import io.chaoswarm.study.plan.Plan;
import io.chaoswarm.study.store.Journal;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** What one call of a study has to tell its user. Each is passed on at once, and kept. */
final class Notices implements Consumer<String> {
  private static final int MOST_LABELS = 5;

  private final Consumer<String> reader;
  private final List<String> all = new CopyOnWriteArrayList<>();

  Notices(Consumer<String> reader) {
    this.reader = reader;
  }

  @Override
  public void accept(String notice) {
    all.add(notice);
    reader.accept(notice);
  }

  List<String> all() {
    return List.copyOf(all);
  }

  /**
   * The notice of stored runs whose code may have changed since; none if there are no such runs.
   */
  static List<String> ofReuse(Plan plan, Journal journal, boolean fromJava) {
    Set<String> labels = new LinkedHashSet<>();
    int reused = 0;
    for (int number = 0; number < plan.size(); number++) {
      List<String> code = plan.run(number).uncheckedCode();
      if (!code.isEmpty() && journal.has(plan.run(number).key())) {
        labels.addAll(code);
        reused++;
      }
    }
    if (reused == 0) {
      return List.of();
    }
    return List.of(
        "reused "
            + Numbers.counted(reused, "stored run")
            + " of "
            + labels.stream()
                .limit(MOST_LABELS)
                .map(label -> "'" + Names.printable(label) + "'")
                .collect(Collectors.joining(", "))
            + (labels.size() > MOST_LABELS ? " and " + (labels.size() - MOST_LABELS) + " more" : "")
            + ", whose code Chaoswarm cannot check for changes. If it has changed, "
            + (fromJava
                ? "give the problem a new Problem.version or the strategy a new"
                    + " AlgorithmBuilder.version, or run everything again with Study.fresh(true)"
                : "give the problem a new version, as in version = \"2\", or run everything again"
                    + " with --fresh"));
  }
}
