package io.chaoswarm.checkpoint;

import io.chaoswarm.problem.model.Evaluator;
import io.chaoswarm.problem.model.Model;
import io.chaoswarm.problem.model.Objective;
import io.chaoswarm.support.Workers;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answers that a host objective has given since the last whole iteration was saved. A resumed
 * run asks for the same points in the same order, and need not pay for those again.
 */
public final class EvaluationCache {
  /** The header's entry. */
  public static final String KEY = "answers";

  private static final String FAILED = "failed";

  /** An objective that answers more than this between checkpoints is cheap to ask again. */
  private static final int MOST_NUMBERS = 100_000;

  /** By the number of evaluations before each. */
  private final NavigableMap<Long, double[]> known = new ConcurrentSkipListMap<>();

  /** The causes of those that failed. */
  private final NavigableMap<Long, String> failed = new ConcurrentSkipListMap<>();

  private final AtomicInteger numbers = new AtomicInteger();
  private long next;

  /** Starts from a checkpoint, if there is one. */
  public EvaluationCache(@Nullable CheckpointFile file) {
    if (file != null) {
      next = file.whole("evaluations");
      // Another version asks for other points, to which these would be the wrong answers.
      String stored = file.ofThisVersion() ? file.find(KEY) : null;
      for (String entry : Objects.requireNonNullElse(stored, "").lines().toList()) {
        String[] words = entry.split(" ", -1);
        if (words[1].equals(FAILED)) {
          failed.put(Long.valueOf(words[0]), URLDecoder.decode(words[2], StandardCharsets.UTF_8));
          continue;
        }
        known.put(
            Long.valueOf(words[0]),
            Arrays.stream(words).skip(1).mapToDouble(Double::parseDouble).toArray());
      }
    }
  }

  /** The same problem, with an objective that is asked only what is not known. */
  public Model serving(Model model) {
    return model.objective() instanceof Objective.Host host
        ? model.with(new Objective.Host(() -> around(host.open().get())))
        : model;
  }

  private Evaluator around(Evaluator objective) {
    return new Evaluator() {
      @Override
      public void evaluate(Batch batch) {
        long first = next;
        next += batch.size();
        Map<Long, double[]> answered = known.subMap(first, next);
        answered.forEach((number, answers) -> batch.answer((int) (number - first), answers));
        failed
            .subMap(first, next)
            .forEach((number, cause) -> batch.fail((int) (number - first), cause, null));
        int[] open =
            IntStream.range(0, batch.size())
                .filter(index -> answered.isEmpty() || !answered.containsKey(first + index))
                .filter(index -> !failed.containsKey(first + index))
                .toArray();
        if (open.length > 0) {
          objective.evaluate(new Rest(batch, first, open));
        }
      }

      @Override
      public void close() {
        objective.close();
      }
    };
  }

  /** The points of a batch that have no answer yet. */
  private final class Rest implements Evaluator.Batch {
    private final Evaluator.Batch whole;
    private final long first;
    private final int[] open;

    Rest(Evaluator.Batch whole, long first, int[] open) {
      this.whole = whole;
      this.first = first;
      this.open = open;
    }

    @Override
    public int size() {
      return open.length;
    }

    @Override
    public double[] point(int index) {
      return whole.point(open[index]);
    }

    @Override
    public void answer(int index, double[] answers) {
      whole.answer(open[index], answers);
      if (numbers.get() < MOST_NUMBERS) {
        numbers.addAndGet(answers.length);
        known.put(first + open[index], answers.clone());
      }
    }

    @Override
    public boolean skipsFailures() {
      return whole.skipsFailures();
    }

    @Override
    public void fail(int index, String cause, @Nullable Throwable thrown) {
      whole.fail(open[index], cause, thrown);
      if (numbers.get() < MOST_NUMBERS) {
        numbers.addAndGet(cause.length() / Double.BYTES);
        failed.put(first + open[index], cause);
      }
    }

    @Override
    public boolean abandoned() {
      return whole.abandoned();
    }

    @Override
    public Workers workers() {
      return whole.workers();
    }
  }

  /** Drops what a saved state holds already. */
  public void forgetThePast() {
    known.headMap(next).clear();
    failed.headMap(next).clear();
    numbers.set(0);
  }

  /** The entry for a state with so many evaluations behind it: a line for each later answer. */
  public String since(long evaluations) {
    Stream<String> failures =
        failed.tailMap(evaluations).entrySet().stream()
            .map(
                entry ->
                    entry.getKey()
                        + " "
                        + FAILED
                        + " "
                        + URLEncoder.encode(entry.getValue(), StandardCharsets.UTF_8));
    Stream<String> answers =
        known.tailMap(evaluations).entrySet().stream()
            .map(
                entry ->
                    Arrays.stream(entry.getValue())
                        .mapToObj(Double::toHexString)
                        .collect(Collectors.joining(" ", entry.getKey() + " ", "")));
    return Stream.concat(answers, failures).collect(Collectors.joining("\n"));
  }
}
