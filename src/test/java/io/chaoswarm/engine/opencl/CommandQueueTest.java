package io.chaoswarm.engine.opencl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.chaoswarm.testing.Needs;
import java.util.concurrent.atomic.AtomicInteger;
import org.jocl.CL;
import org.jocl.cl_mem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CommandQueueTest {
  @AfterEach
  void mend() {
    Calls.saboteur = name -> CL.CL_SUCCESS;
  }

  @Test
  void aLargeBufferIsFilledInPiecesOf128MiB() {
    long piece = (128 << 20) / Double.BYTES;
    AtomicInteger fills = new AtomicInteger();
    try (CommandQueue queue = new CommandQueue(Needs.openCl(), Encoding.DOUBLES)) {
      Calls.saboteur =
          name -> {
            fills.addAndGet(name.equals("clEnqueueFillBuffer") ? 1 : 0);
            return CL.CL_SUCCESS;
          };
      cl_mem buffer = queue.allocateZeros((piece + 2) * Double.BYTES);
      double[] seam = {1, 1, 1, 1};
      queue.read(buffer, piece - 2, seam).run();
      assertArrayEquals(new double[4], seam);
      assertEquals(2, fills.get());
    }
  }
}
