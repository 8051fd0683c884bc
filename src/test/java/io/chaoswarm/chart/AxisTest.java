package io.chaoswarm.chart;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxisTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.1 | 0.5 | 0.1 0.2 0.3 0.4 0.5
          -20000 | 20000 | -20,000 -10,000 0 10,000 20,000
          1000000.001 | 1000000.003 | 1,000,000.001 1,000,000.0015 1,000,000.002 1,000,000.0025 1,000,000.003
          0 | 4e23 | 0 1e23 2e23 3e23 4e23
          -1e300 | 1e300 | -1e300 -5e299 0 5e299 1e300
          0.01 | 1000 | 10⁻² 10⁻¹ 10⁰ 10¹ 10² 10³
          4.9e-324 | 1e100 | 10⁻³⁰⁰ 10⁻²⁰⁰ 10⁻¹⁰⁰ 10⁰ 10¹⁰⁰
          0 | 0 | -1 -0.5 0 0.5 1
          100 | 100 | 96 98 100 102 104
          NaN | Infinity | -1 -0.5 0 0.5 1
          """)
  void ticksAreRound(double least, double most, String labels) {
    Axis axis = Axis.around("", DoubleStream.of(least, most), 0);
    assertEquals(
        labels, axis.ticks(5).stream().map(Axis.Tick::label).collect(Collectors.joining(" ")));
  }

  @Test
  void zeroLiesADecadeBelowTheLeastPositiveValue() {
    Axis axis = Axis.around("", DoubleStream.of(0, 1, 1000), 0);
    assertEquals(0, axis.share(0));
    assertEquals(0.25, axis.share(1));
  }

  @Test
  void valuesBelowTheFloorLieAtTheEnd() {
    Axis axis = Axis.around("", DoubleStream.of(1e-200, 1), 1e-32);
    assertEquals(0, axis.share(1e-200));
    assertEquals(0.5, axis.share(1e-16));
  }
}
