package io.chaoswarm.study.stats;

import io.chaoswarm.support.Names;
import java.util.Arrays;
import java.util.Locale;

/** How the p-values of one problem's rank-sum tests allow for there being several. */
public enum Correction {
  NONE("none", "without a correction"),
  /** Pairs without the first algorithm keep the correction over all pairs. */
  HOLM_FIRST("holm-first", "after Holm's correction over the first algorithm's pairs"),
  HOLM("holm", "after Holm's correction over all pairs");

  /** Its name in a study file. */
  public final String key;

  /** What a report says of a p-value. */
  public final String phrase;

  Correction(String key, String phrase) {
    this.key = key;
    this.phrase = phrase;
  }

  public static Correction named(String name) {
    String plain = name.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    return Arrays.stream(values())
        .filter(each -> each.key.equals(plain))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Names.unknown(
                        "correction",
                        name,
                        Arrays.stream(values()).map(each -> each.key).toList())));
  }
}
