package io.chaoswarm.engine.population;

import io.chaoswarm.algorithm.Population;
import io.chaoswarm.engine.Backend;
import io.chaoswarm.engine.Buffer;
import io.chaoswarm.engine.Copy;
import io.chaoswarm.engine.rule.DevicePoints;
import java.util.Arrays;

/** A strategy's stored points. */
record PointStore(Backend backend, Buffer buffer) implements DevicePoints {
  @Override
  public int capacity() {
    return buffer.rows;
  }

  @Override
  public void put(int[] places, Population from, int[] particles) {
    if (places.length != particles.length) {
      throw new IllegalArgumentException(
          "put takes a particle for each place, not " + particles.length + " for " + places.length);
    }
    Indices.checkRange("particle", particles, from.size());
    Indices.checkRange("place", places, capacity());
    if (Arrays.stream(places).distinct().count() < places.length) {
      throw new IllegalArgumentException("put takes each place only once");
    } else if (places.length > 0) {
      backend.copy(
          Copy.of(((DevicePopulation) from).rows(), buffer, places.length)
              .between(particles.clone(), places.clone()));
    }
  }
}
