package io.chaoswarm.benchmark.lsgo;

import io.chaoswarm.benchmark.spec.Builtin;
import io.chaoswarm.benchmark.spec.OfficialData;
import io.chaoswarm.benchmark.spec.SuiteMember;
import io.chaoswarm.problem.Problem;
import io.chaoswarm.support.Numbers;
import java.util.List;
import java.util.Objects;

/** A function of the CEC 2013 large-scale suite (Li et al. 2013), as its official code has it. */
public record Lsgo(SuiteMember member) implements Builtin {
  private static final String SOURCE = "https://github.com/dmolina/cec2013lsgo";
  private static final int MOST_VARIABLES = 1_000_000;

  public static Lsgo named(String name) {
    return new Lsgo(SuiteMember.parse("lsgo", name, LsgoFunction.ALL.size(), true));
  }

  private LsgoFunction function() {
    return LsgoFunction.ALL.get(member.function() - 1);
  }

  private int dimension(Choice choice) {
    return Objects.requireNonNullElse(choice.dimension(), function().usualDimension());
  }

  @Override
  public String name() {
    return member.name();
  }

  @Override
  public String summary() {
    return member.official()
        ? "CEC 2013 large-scale, function F from 1 to 15; 1,000 variables; needs --data"
        : "its generated instance I; 1,000 to 1,000,000 variables (1,000)";
  }

  @Override
  public boolean resizable() {
    return !member.official();
  }

  @Override
  public void check(Choice choice) {
    int size = dimension(choice);
    int least = function().usualDimension();
    if (size < least || size > (member.official() ? least : MOST_VARIABLES)) {
      throw new IllegalArgumentException(
          name()
              + " has "
              + Numbers.grouped(least)
              + (member.official() ? "" : " to " + Numbers.grouped(MOST_VARIABLES))
              + " variables, not "
              + Numbers.grouped(size)
              + (member.official() ? "; the generated instance " + name() + ":1 takes more" : ""));
    }
    SuiteMember.refuseMoving(name(), choice);
  }

  @Override
  public double leastValue(Choice choice) {
    return function().structure() == LsgoFunction.Structure.CONFLICTING ? Double.NaN : 0;
  }

  @Override
  public Problem problem(Choice choice) {
    LsgoFunction function = function();
    int size = dimension(choice);
    OfficialData data = member.official() ? new OfficialData(member, SOURCE, choice) : null;
    LsgoInstance instance =
        data == null
            ? LsgoInstance.generated(function, size, member.random())
            : LsgoInstance.official(function, "F" + member.function() + "-", data);
    return member.problem(
        function.value(instance),
        size,
        function.base().bound,
        choice,
        data == null ? List.of() : data.files());
  }
}
