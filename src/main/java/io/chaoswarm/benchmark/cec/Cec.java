package io.chaoswarm.benchmark.cec;

import io.chaoswarm.benchmark.spec.Builtin;
import io.chaoswarm.benchmark.spec.OfficialData;
import io.chaoswarm.benchmark.spec.SuiteMember;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.support.Numbers;
import java.util.List;
import java.util.Objects;

/** A function of CEC 2017 or CEC 2022, as its official code has it. */
public final class Cec implements Builtin {
  private static final double BOUND = 100;
  private static final int MOST_VARIABLES = 1000;

  /** A hybrid function shares its variables out by tenths. */
  private static final int FEWEST_IN_HYBRID = 10;

  private final CecSuite suite;
  private final SuiteMember member;
  private final Entry entry;

  private Cec(CecSuite suite, SuiteMember member, Entry entry) {
    this.suite = suite;
    this.member = member;
    this.entry = entry;
  }

  public static Cec named(CecSuite suite, String name) {
    SuiteMember member = SuiteMember.parse("cec" + suite.year, name, suite.lastNumber(), true);
    return suite.functions.stream()
        .filter(entry -> entry.number() == member.function())
        .map(entry -> new Cec(suite, member, entry))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no "
                        + member.name()
                        + ": the suite's authors withdrew that function, and the others keep the"
                        + " numbers of the official code"));
  }

  private int dimension(Choice choice) {
    return Objects.requireNonNullElse(choice.dimension(), suite.dimensions.get(0));
  }

  @Override
  public String name() {
    return member.name();
  }

  @Override
  public String summary() {
    return member.official()
        ? "function F from 1 to "
            + suite.lastNumber()
            + "; "
            + suite.sizes()
            + " variables (10) in +-100; needs --data"
        : "its generated instance I; up to " + Numbers.grouped(MOST_VARIABLES) + " variables (10)";
  }

  @Override
  public boolean resizable() {
    return true;
  }

  @Override
  public void check(Choice choice) {
    int size = dimension(choice);
    int fewest = entry.function().shuffled() ? FEWEST_IN_HYBRID : 2;
    if (member.official() && !suite.dimensions.contains(size)) {
      throw new IllegalArgumentException(
          name()
              + " has "
              + suite.sizes()
              + " variables, not "
              + Numbers.grouped(size)
              + "; the generated instance "
              + name()
              + ":1 takes other sizes");
    } else if (size < fewest || size > MOST_VARIABLES) {
      throw new IllegalArgumentException(
          name()
              + " has "
              + fewest
              + " to "
              + Numbers.grouped(MOST_VARIABLES)
              + " variables, not "
              + Numbers.grouped(size));
    }
    SuiteMember.refuseMoving(name(), choice);
  }

  @Override
  public double leastValue(Choice choice) {
    return entry.bias();
  }

  @Override
  public Problem problem(Choice choice) {
    CecFunction function = entry.function();
    int size = dimension(choice);
    OfficialData data = member.official() ? new OfficialData(member, suite.source, choice) : null;
    List<Frame> frames =
        data == null
            ? Frame.generated(function, size, member.random())
            : Frame.official(function, entry.number(), size, data);
    return member.problem(
        function.value(frames).plus(entry.bias()),
        size,
        BOUND,
        choice,
        data == null ? List.of() : data.files());
  }
}
