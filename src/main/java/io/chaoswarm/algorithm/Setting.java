package io.chaoswarm.algorithm;

import io.chaoswarm.algorithm.spec.AlgorithmSpec;
import io.chaoswarm.chaos.ChaoticMap;
import io.chaoswarm.support.Names;
import io.chaoswarm.support.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something that a user can set on a method, with its default and the values that it allows. It is
 * immutable. A strategy reads its value from {@link Settings}.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
  /** Another setting must have one of these values. */
  record Condition(Setting<?> other, List<String> values) {
    @Override
    public String toString() {
      return other.key + "=" + String.join("|", values);
    }
  }

  /** The default where a condition holds. */
  record Otherwise(Condition when, Object standard) {}

  /** Which values are allowed, in words and as the reader of a text. */
  private record Domain<T>(Class<T> type, String rule, Function<String, T> parse) {}

  final String key;
  final T standard;

  /** The condition under which the setting has an effect, or null if it always does. */
  final @Nullable Condition needs;

  /** Other defaults, of which the first that applies is taken. */
  final List<Otherwise> exceptions;

  private final String meaning;
  private final Domain<T> domain;

  private Setting(
      String key,
      T standard,
      String meaning,
      Domain<T> domain,
      @Nullable Condition needs,
      List<Otherwise> exceptions) {
    this.key = key;
    this.standard = standard;
    this.meaning = meaning;
    this.domain = domain;
    this.needs = needs;
    this.exceptions = exceptions;
  }

  private static <T> Setting<T> of(String key, T standard, String meaning, Domain<T> domain) {
    if (key.isEmpty() || key.chars().anyMatch(c -> c == '=' || c <= ' ')) {
      throw new IllegalArgumentException(
          "a setting's key is one word without '=', not '" + Names.printable(key) + "'");
    }
    return new Setting<>(
        key, domain.parse().apply(text(standard)), meaning, domain, null, List.of());
  }

  /** A number from {@code lowest} to {@code highest}. */
  public static Setting<Double> number(
      String key, double standard, double lowest, double highest, String meaning) {
    String rule = "from " + Numbers.exact(lowest) + " to " + Numbers.exact(highest);
    return real(key, standard, meaning, rule, value -> value >= lowest && value <= highest);
  }

  /** A number above 0 and at most 1. */
  public static Setting<Double> share(String key, double standard, String meaning) {
    return real(key, standard, meaning, "above 0 and at most 1", value -> value > 0 && value <= 1);
  }

  static Setting<Double> anyNumber(String key, double standard) {
    return real(key, standard, "", "that is finite", Double::isFinite);
  }

  private static Setting<Double> real(
      String key, double standard, String meaning, String rule, DoublePredicate allowed) {
    return of(
        key,
        standard,
        meaning,
        new Domain<>(Double.class, rule, text -> parsed(key, text, "a number " + rule, allowed)));
  }

  /** A whole number from {@code lowest} to {@code highest}. */
  public static Setting<Integer> whole(
      String key, int standard, int lowest, int highest, String meaning) {
    String rule = "a whole number from " + lowest + " to " + Numbers.grouped(highest);
    DoublePredicate allowed =
        value -> value >= lowest && value <= highest && value == Math.rint(value);
    return of(
        key,
        standard,
        meaning,
        new Domain<>(
            Integer.class, rule, text -> (int) parsed(key, text.replace("_", ""), rule, allowed)));
  }

  private static double parsed(String key, String text, String rule, DoublePredicate allowed) {
    double value = Numbers.parse(text);
    if (!allowed.test(value)) {
      throw new IllegalArgumentException(
          "the setting '" + key + "' must be " + rule + ", not '" + text + "'");
    }
    return value;
  }

  /** A switch. */
  public static Setting<Boolean> flag(String key, boolean standard, String meaning) {
    return among(Boolean.class, key, "value of " + key, standard, List.of(true, false), meaning);
  }

  /** One of an enum's constants, which users write in lower case and with hyphens. */
  public static <E extends Enum<E>> Setting<E> choice(String key, E standard, String meaning) {
    Class<E> type = standard.getDeclaringClass();
    return among(type, key, key, standard, List.of(type.getEnumConstants()), meaning);
  }

  private static <T> Setting<T> among(
      Class<T> type, String key, String what, T standard, List<T> all, String meaning) {
    List<String> choices = all.stream().map(Setting::text).toList();
    Function<String, T> parse =
        text -> {
          String plain = text.strip().toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
          if (!choices.contains(plain)) {
            throw new IllegalArgumentException(
                Names.unknown(what, text, choices)
                    + (Double.isNaN(Numbers.parse(text))
                        ? ""
                        : "; 'chaoswarm list' shows the settings that take numbers"));
          }
          return all.get(choices.indexOf(plain));
        };
    return of(key, standard, meaning, new Domain<>(type, String.join(", ", choices), parse));
  }

  /**
   * The chaotic map, which {@code --map} and {@link Algorithm#map} change. All of a method's
   * chaotic numbers follow it; without this setting they follow the logistic map.
   */
  public static Setting<ChaoticMap> map(String standard) {
    return of(
        AlgorithmSpec.MAP_KEY,
        ChaoticMap.named(standard),
        "the chaotic map, as --map",
        new Domain<>(ChaoticMap.class, "a map's name", ChaoticMap::named));
  }

  /**
   * The same setting, with an effect only when another has one of these values. Changing it
   * otherwise is refused.
   */
  public <V> Setting<T> onlyWith(Setting<V> other, List<V> values) {
    Condition needed = new Condition(other, values.stream().map(Setting::text).toList());
    return new Setting<>(key, standard, meaning, domain, needed, exceptions);
  }

  /** The same setting, with another default when another setting has this value. */
  public <V> Setting<T> butWith(Setting<V> other, V value, T instead) {
    Otherwise exception =
        new Otherwise(new Condition(other, List.of(text(value))), parse(text(instead)));
    return new Setting<>(
        key,
        standard,
        meaning,
        domain,
        needs,
        Stream.concat(exceptions.stream(), Stream.of(exception)).toList());
  }

  T parse(String text) {
    return domain.parse().apply(text);
  }

  T cast(Object value) {
    return domain.type().cast(value);
  }

  /** A value as users write it. */
  static String text(Object value) {
    return value instanceof Double number
        ? Numbers.exact(number)
        : value instanceof Enum<?> constant
            ? constant.name().toLowerCase(Locale.ROOT).replace('_', '-')
            : value.toString();
  }

  AlgorithmSpec.SettingHelp help() {
    StringJoiner details = new StringJoiner("; ").add(domain.rule());
    if (needs != null) {
      details.add("only with " + needs);
    }
    exceptions.forEach(each -> details.add(text(each.standard()) + " with " + each.when()));
    return new AlgorithmSpec.SettingHelp(key, text(standard), meaning, details.toString());
  }

  @Override
  public String toString() {
    return key + "=" + text(standard);
  }
}
