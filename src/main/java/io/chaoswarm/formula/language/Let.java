package io.chaoswarm.formula.language;

import io.chaoswarm.formula.Expr;
import io.chaoswarm.text.Origin;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A name for a value or for a function, which is bound where it is first used. */
public final class Let {
  private static final Pattern HEAD = Pattern.compile("\\s*([^(\\s]+)\\s*\\((.*)\\)\\s*");

  public final String name;
  public final Origin origin;

  /** Null unless it is a function. */
  final @Nullable List<String> parameters;

  private final List<Source> sources;
  private final @Nullable Function<List<Expr>, Meaning> combine;
  private @Nullable List<Syntax> parsed;

  /**
   * The head is a name, or one with parameters as in {@code f(a, b)}.
   *
   * @param combine makes its meaning of the formulas' numbers; without it the one formula may be a
   *     vector
   */
  public Let(
      String head,
      List<String> formulas,
      @Nullable Function<List<Expr>, Meaning> combine,
      Origin origin) {
    Matcher function = HEAD.matcher(head);
    name = function.matches() ? function.group(1) : head;
    parameters =
        !function.matches()
            ? null
            : function.group(2).isBlank()
                ? List.of()
                : Arrays.stream(function.group(2).split(",", -1))
                    .map(each -> Scope.canonical(each.strip()))
                    .toList();
    sources = formulas.stream().map(Source::new).toList();
    this.combine = combine;
    this.origin = origin;
  }

  /** Whether a result shows its value, which is neither typed in nor a function. */
  public boolean isComputed() {
    return parameters == null && !sources.isEmpty();
  }

  synchronized List<Syntax> syntax() {
    if (parsed == null) {
      parsed = origin.get(() -> sources.stream().map(Parser::parse).toList());
    }
    return parsed;
  }

  /** Visits each free name, with a function that makes an error pointing at its use. */
  void forEachFreeName(BiConsumer<String, Function<String, IllegalArgumentException>> action) {
    for (int k = 0; k < sources.size(); k++) {
      Source source = sources.get(k);
      Map<String, Integer> free = new LinkedHashMap<>();
      syntax().get(k).addFreeNames(parameters == null ? Set.of() : Set.copyOf(parameters), free);
      free.forEach(
          (used, at) ->
              action.accept(
                  used,
                  cause -> origin.mistake(String.valueOf(source.mistake(at, cause).getMessage()))));
    }
  }

  Meaning bind(Place place) {
    List<Syntax> formulas = syntax();
    return origin.get(
        () ->
            combine == null
                ? new Binder(sources.get(0)).meaningOf(formulas.get(0), place)
                : combine.apply(
                    IntStream.range(0, formulas.size())
                        .mapToObj(k -> new Binder(sources.get(k)).bind(formulas.get(k), place))
                        .toList()));
  }
}
