package io.chaoswarm.chaos.stream;

import io.chaoswarm.engine.Box;
import io.chaoswarm.engine.Dice;
import io.chaoswarm.engine.Rows;
import io.chaoswarm.support.Ledger;
import io.chaoswarm.support.Workers;
import java.util.Arrays;

/** Points from one lasting stream for each coordinate: each point is one step of them all. */
public final class ChaoticPoints {
  private final Box box;
  private final int[] stretches;
  private final Streams[] streams;

  public ChaoticPoints(Dynamics map, Dice dice, Box box) {
    this.box = box;
    stretches = Carrier.stretches(box.dimension(), Runtime.getRuntime().availableProcessors());
    streams = new Streams[stretches.length - 1];
    Arrays.setAll(streams, part -> Streams.of(map, dice, stretches[part], length(part)));
  }

  private int length(int part) {
    return stretches[part + 1] - stretches[part];
  }

  /** The next points, spread over a region and clamped to the box. They are made when written. */
  public Rows next(int count, Box region) {
    return new Rows() {
      @Override
      public int count() {
        return count;
      }

      @Override
      public void fill(int first, int end, Sink sink, Workers workers) {
        long numbers = (long) (end - first) * box.dimension();
        int tasks = numbers < Carrier.NUMBERS_PER_TASK ? 1 : streams.length;
        workers.forEach(
            tasks,
            (worker, task) -> {
              for (int part = task; part < streams.length; part += tasks) {
                Carrier carrier = new Carrier(region, box, stretches[part], length(part));
                for (int row = first; row < end; row++) {
                  sink.put(row, stretches[part], carrier.pointAt(streams[part].next()));
                }
              }
            });
      }
    };
  }

  public void keep(Ledger ledger) {
    for (Streams part : streams) {
      part.keep(ledger, true);
    }
  }
}
