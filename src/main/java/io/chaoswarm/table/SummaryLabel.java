package io.chaoswarm.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A cell that names a statistic.
 *
 * @param word the name, without case, accents, digits and punctuation
 * @param certain false if data have such labels too: SD is also a state, and Max a person
 */
record SummaryLabel(int column, String word, boolean certain) {
  private static final int LONGEST = 40;
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
  private static final Pattern NOT_LETTERS = Pattern.compile("\\P{L}+");

  private static final Set<String> CERTAIN =
      words(
          """
          total totals grandtotal subtotal sum mean average avg stdev stddev standarddeviation
          summe gesamt gesamtsumme zwischensumme mittelwert durchschnitt standardabweichung
          moyenne écarttype promedio totale totaal gemiddelde medelvärde średnia průměr ortalama
          toplam итого всего сумма среднее 合计 总计 小计 合計 總計 小計 平均 平均值 平均値 均值
          标准差 標準差 標準偏差 합계 평균 표준편차
          """);

  private static final Set<String> POSSIBLE =
      words(
          """
          n count sd std se sem stderr standarderror var variance cv rsd min max minimum maximum
          median range overall all σ μ mw stabw anzahl mittel somme médiane media mediana suma
          somma soma summa desviaciónestándar desviacióntípica desviopadrão deviazionestandard
          razem celkem медиана 中位数 中央値 最大值 最小值 最大値 最小値 方差 计数
          """);

  private static Set<String> words(String text) {
    return Arrays.stream(plain(text).split("\\s+")).collect(Collectors.toUnmodifiableSet());
  }

  private static String plain(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    return Normalizer.isNormalized(lower, Normalizer.Form.NFKD)
        ? lower
        : ACCENTS.matcher(Normalizer.normalize(lower, Normalizer.Form.NFKD)).replaceAll("");
  }

  /** The first in a row, if it has any. */
  static @Nullable SummaryLabel of(Row row) {
    for (int column = 0; column < row.cells().size(); column++) {
      String cell = row.cell(column);
      if (cell.length() > LONGEST || !hasWord(cell)) {
        continue;
      }
      String[] parts = NOT_LETTERS.split(plain(cell));
      String whole = String.join("", parts);
      if (CERTAIN.contains(whole) || POSSIBLE.contains(whole)) {
        // "Total 2" may well be the name of a sample.
        boolean certain = CERTAIN.contains(whole) && cell.chars().noneMatch(Character::isDigit);
        return new SummaryLabel(column, whole, certain);
      }
      for (String part : parts) {
        if (CERTAIN.contains(part)) {
          return new SummaryLabel(column, part, false);
        }
      }
    }
    return null;
  }

  /** Passes over numbers quickly, which most cells are. */
  private static boolean hasWord(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c != 'e' && c != 'E' && Character.isLetter(c)) {
        return true;
      }
    }
    return false;
  }
}
