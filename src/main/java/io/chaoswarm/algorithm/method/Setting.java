package io.chaoswarm.algorithm.method;

import io.chaoswarm.chaos.ChaoticMap;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something a user can set on a method.
 *
 * @param rule what a value must be, in words
 * @param parse gives the value of a text, or throws {@link IllegalArgumentException}
 * @param needs when it has an effect, or null if it always has
 * @param exceptions other defaults, of which the first that applies is taken
 */
public record Setting(
    String key,
    Object standard,
    String rule,
    String meaning,
    Function<String, Object> parse,
    @Nullable Needs needs,
    List<Otherwise> exceptions) {
  public static final String MAP_KEY = "map";

  static final Setting PRINTED =
      flag("printed", false, "follow the paper's text, where that works badly too");

  private static final int MOST_COUNTED = 1_000_000;

  /** Another setting must have one of these values. */
  public record Needs(Setting other, List<String> values) {
    @Override
    public String toString() {
      return other.key() + "=" + String.join("|", values);
    }
  }

  /** The default where another setting has some value. */
  public record Otherwise(Needs when, Object standard) {}

  private Setting(
      String key, Object standard, String rule, String meaning, Function<String, Object> parse) {
    this(key, standard, rule, meaning, parse, null, List.of());
  }

  static Setting number(
      String key, double standard, double lowest, double highest, String meaning) {
    String rule = "from " + Numbers.exact(lowest) + " to " + Numbers.exact(highest);
    return new Setting(
        key,
        standard,
        rule,
        meaning,
        text ->
            parsed(key, text, "a number " + rule, value -> value >= lowest && value <= highest));
  }

  static Setting share(String key, double standard, String meaning) {
    String rule = "above 0 and at most 1";
    return new Setting(
        key,
        standard,
        rule,
        meaning,
        text -> parsed(key, text, "a number " + rule, value -> value > 0 && value <= 1));
  }

  private static Setting flag(String key, boolean standard, String meaning) {
    return new Setting(
        key,
        standard,
        "true, false",
        meaning,
        text -> Boolean.valueOf(oneOf("value of " + key, text, List.of("true", "false"))));
  }

  static Setting onOrOff(String key, String meaning) {
    return flag(key, true, meaning);
  }

  static Setting count(String key, int standard, String meaning) {
    return whole(key, standard, 1, MOST_COUNTED, meaning);
  }

  static Setting whole(String key, int standard, int lowest, int highest, String meaning) {
    String rule = "a whole number from " + lowest + " to " + Numbers.grouped(highest);
    DoublePredicate allowed =
        value -> value >= lowest && value <= highest && value == Math.rint(value);
    return new Setting(
        key,
        standard,
        rule,
        meaning,
        text -> (int) parsed(key, text.replace("_", ""), rule, allowed));
  }

  private static double parsed(String key, String text, String rule, DoublePredicate allowed) {
    double value = Numbers.parse(text);
    if (!allowed.test(value)) {
      throw new IllegalArgumentException(
          "the setting '" + key + "' must be " + rule + ", not '" + text + "'");
    }
    return value;
  }

  /** A choice among an enum's constants. */
  static Setting choice(String key, Enum<?> standard, String meaning) {
    return choice(key, standard, List.of(standard.getDeclaringClass().getEnumConstants()), meaning);
  }

  static Setting choice(
      String key, Enum<?> standard, List<? extends Enum<?>> among, String meaning) {
    List<String> choices = among.stream().map(Setting::spelling).toList();
    return new Setting(
        key,
        spelling(standard),
        String.join(", ", choices),
        meaning,
        text -> oneOf(key, text, choices));
  }

  private static String oneOf(String what, String text, List<String> choices) {
    String value = text.strip().toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
    if (!choices.contains(value)) {
      throw new IllegalArgumentException(
          Names.unknown(what, text, choices)
              + (Double.isNaN(Numbers.parse(text))
                  ? ""
                  : "; 'chaoswarm list' shows the settings that take numbers"));
    }
    return value;
  }

  static Setting map(String standard) {
    return new Setting(
        MAP_KEY,
        ChaoticMap.named(standard),
        "a map's name",
        "the chaotic map, as --map",
        ChaoticMap::named);
  }

  static Setting w(double standard) {
    return number("w", standard, -10, 10, "the inertia weight");
  }

  static Setting c1(double standard) {
    return number("c1", standard, 0, 10, "the pull to a particle's own best");
  }

  static Setting c2(double standard) {
    return number("c2", standard, 0, 10, "the pull to the leader");
  }

  static Setting archive(int standard) {
    return count("archive", standard, "the most points of the front");
  }

  static Setting velocityLimit(double standard) {
    return share("velocity_limit", standard, "the largest step, as a share of the box's width");
  }

  private static String spelling(Object value) {
    return value.toString().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The same setting, with an effect only when another has one of these values. */
  Setting onlyWith(Setting other, Object... values) {
    Needs needed = new Needs(other, Arrays.stream(values).map(Setting::spelling).toList());
    return new Setting(key, standard, rule, meaning, parse, needed, exceptions);
  }

  /** The same setting, for a step that the paper does not have. */
  Setting unlessPrinted() {
    return onlyWith(PRINTED, false);
  }

  /** The same setting, with another default when another setting has this value. */
  Setting butWith(Setting other, Object value, Object instead) {
    Otherwise exception =
        new Otherwise(new Needs(other, List.of(spelling(value))), parse.apply(instead.toString()));
    return new Setting(
        key,
        standard,
        rule,
        meaning,
        parse,
        needs,
        Stream.concat(exceptions.stream(), Stream.of(exception)).toList());
  }
}
