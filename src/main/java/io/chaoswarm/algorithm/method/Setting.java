package io.chaoswarm.algorithm.method;

import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Something a user can set on a method.
 *
 * @param rule what a value must be, in words
 * @param parse gives the value of a text, or throws {@link IllegalArgumentException}
 * @param needs when it has an effect, or null if it always has
 */
public record Setting(
    String key,
    Object standard,
    String rule,
    String meaning,
    Function<String, Object> parse,
    @Nullable Needs needs) {
  /** Another setting must have one of these values. */
  public record Needs(Setting other, List<String> values) {
    @Override
    public String toString() {
      return other.key() + "=" + String.join("|", values);
    }
  }

  static Setting number(
      String key, double standard, double lowest, double highest, String meaning) {
    String rule = "from " + Numbers.exact(lowest) + " to " + Numbers.exact(highest);
    return number(key, standard, rule, value -> value >= lowest && value <= highest, meaning);
  }

  static Setting number(
      String key, double standard, String rule, DoublePredicate allowed, String meaning) {
    Function<String, Object> parse =
        text -> {
          double value = Numbers.parse(text);
          if (!allowed.test(value)) {
            throw new IllegalArgumentException(
                "the setting '" + key + "' must be a number " + rule + ", not '" + text + "'");
          }
          return value;
        };
    return new Setting(key, standard, rule, meaning, parse, null);
  }

  /** A choice among an enum's constants. */
  static Setting choice(String key, Enum<?> standard, String meaning) {
    List<String> choices =
        Arrays.stream(standard.getDeclaringClass().getEnumConstants())
            .map(Setting::spelling)
            .toList();
    Function<String, Object> parse =
        text -> {
          String value = text.strip().toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
          if (!choices.contains(value)) {
            throw new IllegalArgumentException(
                Names.unknown(key, text, choices)
                    + (Double.isNaN(Numbers.parse(text))
                        ? ""
                        : "; 'chaoswarm list' shows the settings that take numbers"));
          }
          return value;
        };
    return new Setting(key, spelling(standard), String.join(", ", choices), meaning, parse, null);
  }

  static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The same setting, with an effect only when a choice has one of these values. */
  Setting onlyWith(Setting choice, Enum<?>... values) {
    return new Setting(
        key,
        standard,
        rule,
        meaning,
        parse,
        new Needs(choice, Arrays.stream(values).map(Setting::spelling).toList()));
  }
}
