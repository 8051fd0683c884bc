package io.chaoswarm.problem.program;

import io.chaoswarm.support.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/**
 * One process. A thread writes points ahead of the answers and another reads the answers, so
 * neither pipe can fill up and stall the other.
 */
final class Worker {
  private static final int WRITE_AT_CHARACTERS = 4096;
  private static final long SETTLE_MILLIS = 250;

  final Process process;

  private final Dispatcher dispatcher;
  private final int answers;
  private final ErrorTail errors = new ErrorTail();
  private final List<Thread> threads;

  Worker(Process process, Dispatcher dispatcher, int answers) {
    this.process = process;
    this.dispatcher = dispatcher;
    this.answers = answers;
    threads =
        Stream.<Runnable>of(() -> errors.drain(process.getErrorStream()), this::read, this::write)
            .map(work -> new Thread(work, "chaoswarm-program"))
            .toList();
  }

  void begin() {
    dispatcher.enrol(this);
    for (Thread thread : threads) {
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void write() {
    StringBuilder text = new StringBuilder();
    try (OutputStream input = process.getOutputStream()) {
      for (List<double[]> points = dispatcher.take(this);
          !points.isEmpty();
          points = dispatcher.take(this)) {
        for (int i = 0; i < points.size(); i++) {
          Lines.appendPoint(text, points.get(i));
          if (text.length() >= WRITE_AT_CHARACTERS || i + 1 == points.size()) {
            input.write(text.toString().getBytes(StandardCharsets.US_ASCII));
            input.flush();
            text.setLength(0);
          }
        }
      }
    } catch (IOException | InterruptedException inputClosed) {
      // The reader reports it, after the answers that are still in the pipe.
      return;
    }
  }

  private void read() {
    int longest = 4096 + 400 * answers;
    try (InputStream output = process.getInputStream()) {
      for (String line = Lines.read(output, longest);
          line != null;
          line = Lines.read(output, longest)) {
        dispatcher.answered(this, line, Lines.parseAnswer(line, answers));
      }
    } catch (IOException closedWithItsProcess) {
      dispatcher.ended(this);
      return;
    }
    dispatcher.ended(this);
  }

  /** Gives a failing process a moment to exit and to finish its last words. */
  void settle() {
    Threads.waitUntil(() -> !process.isAlive() && !threads.get(0).isAlive(), SETTLE_MILLIS);
  }

  String lastWords() {
    return errors.describe();
  }

  /** Waits for the threads, which end once the process is gone. */
  void join() {
    Threads.waitUntil(() -> threads.stream().noneMatch(Thread::isAlive), SETTLE_MILLIS);
  }
}
