package io.chaoswarm.cli.output;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A progress bar on standard error, which closing wipes. */
public final class TerminalBar implements AutoCloseable {
  static final Duration REDRAW = Duration.ofMillis(100);

  /** The length of a bar whose end is not known. */
  static final long ENDLESS = -1;

  private static final int WIDTH = 78;

  private final PrintWriter err;
  private final ProgressBar bar;

  private boolean wiped;

  /** It draws from its own thread at once, so it must be right from the start. */
  public TerminalBar(PrintWriter err, String task, long position, long length) {
    this.err = err;
    bar =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(length)
            .startsFrom(position, Duration.ZERO)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis((int) REDRAW.toMillis())
            .continuousUpdate()
            .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
            .build();
  }

  public static boolean onTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException notLinux) {
      // Java itself can tell only whether standard input and output are a terminal.
      return Optional.ofNullable(System.console()).isPresent();
    }
  }

  /** Any thread may call it. */
  public void step() {
    bar.step();
  }

  public void show(long position, String message) {
    bar.stepTo(position);
    bar.setExtraMessage(message);
  }

  private synchronized void draw(String line) {
    if (!wiped) {
      err.print("\r" + line);
      err.flush();
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      draw(" ".repeat(WIDTH) + "\r");
      wiped = true;
    }
    bar.close();
  }
}
