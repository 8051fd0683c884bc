package io.chaoswarm.benchmark.cec;

import java.util.List;

/** One year's suite. */
public final class CecSuite {
  public static final CecSuite CEC2017 =
      new CecSuite(
          2017,
          Cec2017.FUNCTIONS,
          List.of(10, 30, 50, 100),
          "https://github.com/P-N-Suganthan/CEC2017-BoundContrained");
  public static final CecSuite CEC2022 =
      new CecSuite(
          2022, Cec2022.FUNCTIONS, List.of(10, 20), "https://github.com/P-N-Suganthan/2022-SO-BO");

  final int year;
  final List<Entry> functions;

  /** The sizes that it has official data for, the usual one first. */
  final List<Integer> dimensions;

  /** Where that is published. */
  final String source;

  private CecSuite(int year, List<Entry> functions, List<Integer> dimensions, String source) {
    this.year = year;
    this.functions = functions;
    this.dimensions = dimensions;
    this.source = source;
  }

  int lastNumber() {
    return functions.get(functions.size() - 1).number();
  }

  /** The sizes in words. */
  String sizes() {
    List<String> all = dimensions.stream().map(String::valueOf).toList();
    return String.join(", ", all.subList(0, all.size() - 1)) + " or " + all.get(all.size() - 1);
  }
}
