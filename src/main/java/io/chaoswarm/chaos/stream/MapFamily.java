package io.chaoswarm.chaos.stream;

import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A built-in map for any values of its parameters. */
public record MapFamily(List<Parameter> parameters, Function<double[], Dynamics> equations) {
  /** An exponent below this shows a stable cycle. The usual circle map has 0, and is no cycle. */
  private static final double LEAST_EXPONENT = -0.005;

  /** With the range that a bifurcation diagram shows. */
  public record Parameter(String name, double usual, double low, double high) {}

  /** A map by its name, and the values of all its parameters. */
  public record Member(String stem, MapFamily family, List<Double> values) {
    /**
     * From a text such as {@code logistic:3.9}. Parameters that it leaves out are the usual ones.
     */
    public static Member parse(String text) {
      String[] parts = text.strip().toLowerCase(Locale.ROOT).split("\\s*:\\s*", -1);
      MapFamily family = Maps.BY_NAME.get(parts[0]);
      if (family == null) {
        throw new IllegalArgumentException(
            Names.unknown("map", text.split(":", 2)[0], Maps.BY_NAME.keySet()));
      }
      List<Double> values = new ArrayList<>(family.usual());
      for (int k = 1; k < parts.length; k++) {
        if (k > values.size() || !Double.isFinite(Numbers.parse(parts[k]))) {
          throw new IllegalArgumentException(
              "the map "
                  + parts[0]
                  + (values.isEmpty()
                      ? " takes no parameter"
                      : " takes its parameters as in "
                          + new Member(parts[0], family, family.usual()).inFull())
                  + ", not '"
                  + Names.printable(text)
                  + "'");
        }
        values.set(k - 1, Numbers.parse(parts[k]));
      }
      return new Member(parts[0], family, values);
    }

    private boolean isUsual() {
      return values.equals(family.usual());
    }

    /** With every parameter. */
    public String inFull() {
      return stem
          + values.stream().map(value -> ":" + Numbers.exact(value)).collect(Collectors.joining());
    }

    /** What results report. */
    public String name() {
      return isUsual() ? stem : inFull();
    }

    /** The same with another value of the first parameter. */
    public Member at(double first) {
      List<Double> changed = new ArrayList<>(values);
      changed.set(0, first);
      return new Member(stem, family, changed);
    }

    /** Its equations, whether or not they are chaotic. */
    public Dynamics equations() {
      return family.equations.apply(values.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /**
     * What a run draws on. A map on [0, 1] or [-1, 1] keeps that range, and any other is scaled
     * from the range of its attractor.
     */
    public Dynamics dynamics() {
      Dynamics plain = equations();
      if (isUsual()) {
        return plain;
      }
      Orbit orbit = Orbit.of(plain, 50_000);
      DoubleSummaryStatistics range = Arrays.stream(orbit.values()).summaryStatistics();
      boolean fixedRange = plain.attractor().high() == 1;
      boolean inside =
          fixedRange
              ? range.getMin() >= plain.attractor().low() && range.getMax() <= 1
              : Double.isFinite(range.getMax() - range.getMin());
      double margin = 1e-4 * (range.getMax() - range.getMin());
      Dynamics scaled =
          fixedRange
              ? plain
              : plain.scaledFrom(
                  range.getMin() - margin, range.getMax() + margin, orbit.values()[0]);
      if (!inside
          || !(orbit.exponent() > LEAST_EXPONENT)
          || !(margin > 0)
          || Streams.dieAtOnce(scaled)) {
        throw new IllegalArgumentException(
            "the map "
                + name()
                + " is not chaotic: its orbits "
                + (inside ? "stand still or repeat" : "leave its range")
                + "; 'chaoswarm map "
                + stem
                + " --plot map.png' shows where it is");
      }
      return scaled;
    }
  }

  static MapFamily of(
      String name, double usual, double low, double high, DoubleFunction<Dynamics> equations) {
    return new MapFamily(
        List.of(new Parameter(name, usual, low, high)), at -> equations.apply(at[0]));
  }

  private List<Double> usual() {
    return parameters.stream().map(Parameter::usual).toList();
  }

  /** Whether a map's name, with or without parameters, is that of a built-in one. */
  public static boolean isBuiltIn(String name) {
    return name.matches("[a-z]+(:[-+.\\deE]+)*") && Maps.BY_NAME.containsKey(name.split(":", 2)[0]);
  }
}
