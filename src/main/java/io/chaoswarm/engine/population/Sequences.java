package io.chaoswarm.engine.population;

import io.chaoswarm.algorithm.ChaoticSequences;
import io.chaoswarm.algorithm.Rows;
import io.chaoswarm.chaos.stream.Streams;
import io.chaoswarm.engine.RowSource;
import io.chaoswarm.engine.rule.ParallelRows;

/** A strategy's chaotic sequences, which are also the source of their own rows. */
record Sequences(Streams streams) implements ChaoticSequences, ParallelRows {
  @Override
  public double[] next() {
    return streams.next().clone();
  }

  @Override
  public double next(int sequence) {
    return streams.next(sequence);
  }

  @Override
  public double second(int sequence) {
    return streams.second(sequence);
  }

  @Override
  public Rows rows() {
    return this;
  }

  @Override
  public double[] row(int index) {
    return next();
  }

  @Override
  public int length() {
    return streams.count();
  }

  @Override
  public RowSource first(int count) {
    return RowSource.of(count, streams);
  }
}
