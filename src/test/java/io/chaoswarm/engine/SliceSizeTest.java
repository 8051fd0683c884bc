package io.chaoswarm.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LongSummaryStatistics;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On a modelled device, which does so many tiles in the time of one. */
class SliceSizeTest {
  private static final long MILLISECOND = 1_000_000;
  private static final int UNTOLD = Integer.MAX_VALUE;

  /** The sizes of the next launches. */
  private static LongSummaryStatistics launch(SliceSize size, int times, int units, long millis) {
    return LongStream.generate(
            () -> {
              long tiles = size.next();
              size.record(tiles, (tiles + units - 1) / units * millis * MILLISECOND);
              return tiles;
            })
        .limit(times)
        .summaryStatistics();
  }

  @ParameterizedTest
  @CsvSource({"49,108,60", "49,108,150", "3,108,190", "49,108,900", "1,108,900", "500,70,300"})
  void slicesGrowUntilTheyFillAGpu(int first, int units, long millis) {
    SliceSize size = new SliceSize(first, UNTOLD);
    launch(size, 20, units, millis);
    LongSummaryStatistics later = launch(size, 100, units, millis);
    assertTrue(later.getAverage() >= 0.75 * units && later.getMax() <= 2 * units, later::toString);
  }

  @Test
  void everyCoreGetsATileThoughTheyAreNoPowerOfTwo() {
    SliceSize size = new SliceSize(1, 6);
    launch(size, 5, 6, 900);
    assertEquals(6, launch(size, 100, 6, 900).getAverage());
  }

  @Test
  void aSlowSpellDoesNotKeepSlicesSmall() {
    SliceSize size = new SliceSize(1, 64);
    launch(size, 10, 64, 150);
    launch(size, 4, 64, 900);
    launch(size, 40, 64, 150);
    assertEquals(64, size.tiles());
  }

  @Test
  void quickSlicesGrowToATenthOfASecond() {
    SliceSize size = new SliceSize(1, 1);
    launch(size, 20, 1, 1);
    assertTrue(size.tiles() >= 50 && size.tiles() <= 100, () -> "tiles: " + size.tiles());
  }
}
