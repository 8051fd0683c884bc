package io.chaoswarm.cli;

import io.chaoswarm.Progress;
import io.chaoswarm.Result;
import io.chaoswarm.Stop;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, which is wiped when the run ends. */
final class ProgressDisplay implements Watcher {
  private static final int WIDTH = 78;
  private static final int STEPS = 100;
  private static final int REDRAW_MILLIS = 100;

  private final Stop rule;
  private final PrintWriter err;
  private @Nullable ProgressBar bar;
  private boolean wiped;

  ProgressDisplay(Stop rule, PrintWriter err) {
    this.rule = rule;
    this.err = err;
  }

  static boolean onTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException notLinux) {
      // Java itself can tell only whether standard input and output are a terminal.
      return Optional.ofNullable(System.console()).isPresent();
    }
  }

  @Override
  public Duration interval() {
    return Duration.ofMillis(REDRAW_MILLIS);
  }

  @Override
  public void observe(Progress progress) {
    double done = rule.shareDone(progress);
    long position = Double.isNaN(done) ? progress.iterations() : (long) (done * STEPS);
    if (bar == null) {
      // It draws from its own thread at once, so it must be right from the start.
      bar =
          new ProgressBarBuilder()
              .setInitialMax(Double.isNaN(done) ? -1 : STEPS)
              .startsFrom(position, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(REDRAW_MILLIS)
              .continuousUpdate()
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
    bar.stepTo(position);
    bar.setExtraMessage(String.format(Locale.ROOT, "best %-12.6g", progress.best().value()));
  }

  private synchronized void draw(String line) {
    if (!wiped) {
      err.print("\r" + line);
      err.flush();
    }
  }

  @Override
  public Optional<String> finish(Result result) {
    synchronized (this) {
      draw(" ".repeat(WIDTH) + "\r");
      wiped = true;
    }
    if (bar != null) {
      bar.close();
    }
    return Optional.empty();
  }
}
