package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proves that an index which depends on variables stays in range, or finds bounds that would do.
 */
final class IndexProof {
  /** Bounds are looked for this much further from 0 than the index's own range. */
  private static final int MARGIN = 1000;

  private static final int MOST_TRIED = 20_000;

  private IndexProof() {}

  /** What is wrong with an index, in words that follow its name, or null if nothing is. */
  static @Nullable String flaw(Expr index, Place place, Ranges.Range allowed) {
    List<Domain> domains = place.scope().domains();
    Interval values = valuesOf(index, place, domains);
    if (fits(values, allowed)) {
      return null;
    }
    Intervals plain = new Intervals(domains);
    plain.of(index);
    if (!values.whole()) {
      return "may not be a whole number; it depends on "
          + plain.read.stream()
              .map(each -> "'" + each.name() + "'")
              .collect(Collectors.joining(", "))
          + ", so give each integer = true, or round the index";
    }
    return "may leave its range "
        + allowed
        + ": it goes from "
        + Numbers.exact(values.lowest())
        + " to "
        + Numbers.exact(values.highest())
        + plain.read.stream()
            .flatMap(domain -> advice(index, place, allowed, domain).stream())
            .findFirst()
            .orElse("; narrow the variables' bounds, or confine it with min and max");
  }

  private static Interval valuesOf(Expr index, Place place, List<Domain> domains) {
    Intervals intervals = new Intervals(domains);
    place.conditions().forEach(condition -> intervals.assume(condition, true));
    return intervals.of(index);
  }

  private static boolean fits(Interval values, Ranges.Range allowed) {
    return values.isEmpty()
        || (values.whole()
            && values.lowest() >= (double) allowed.lowest()
            && values.highest() <= (double) allowed.highest());
  }

  /**
   * Suggests integer bounds for one variable that keep the index in range, starting at the lowest
   * value that does.
   */
  private static Optional<String> advice(
      Expr index, Place place, Ranges.Range allowed, Domain domain) {
    Interval own =
        IntStream.range(domain.first(), domain.first() + domain.size())
            .mapToObj(domain.values())
            .reduce(Interval::or)
            .orElseThrow();
    double reach = Math.min(MOST_TRIED, (double) allowed.highest() + MARGIN);
    Interval tried = new Interval(-reach, reach, true).within(own.lowest(), own.highest());
    BiPredicate<Integer, Integer> serves =
        (low, high) -> {
          Domain narrowed =
              new Domain(
                  domain.name(),
                  domain.first(),
                  domain.size(),
                  domain.discrete(),
                  d -> new Interval(low, high, own.whole()));
          List<Domain> domains = new ArrayList<>(place.scope().domains());
          domains.set(domains.indexOf(domain), narrowed);
          return fits(valuesOf(index, place, domains), allowed);
        };
    for (int low = (int) tried.lowest(); low <= tried.highest(); low++) {
      if (serves.test(low, low)) {
        int high = low;
        for (int step = 1 << 30; step > 0; step /= 2) {
          high += (double) high + step <= own.highest() && serves.test(low, high + step) ? step : 0;
        }
        return Optional.of(
            "; bounds = [" + low + ", " + high + "] of '" + domain.name() + "' would do");
      }
    }
    return Optional.empty();
  }
}
