package org.spikewire.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.spikewire.job.Caller;
import org.spikewire.support.Text;
import picocli.CommandLine.Model.CommandSpec;

/** Shows progress and notes on stderr: a bar on a terminal, and a line now and then in a log. */
final class Terminal extends Caller implements AutoCloseable {
  private static final long LOG_EVERY_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final PrintWriter err;
  private final boolean quiet;
  private volatile boolean cancelled;
  private @Nullable ProgressBar bar;
  private long logged = System.nanoTime();

  /** Writes to a command's stderr; if {@code quiet}, only the notes. */
  Terminal(CommandSpec spec, boolean quiet) {
    super(spec);
    this.err = spec.commandLine().getErr();
    this.quiet = quiet;
  }

  @Override
  @SuppressWarnings(
      "SystemConsoleNull") // On Java 22 to 24 a log gets the bar too, which is harmless.
  public synchronized void advance(String stage, long done, long total) {
    if (quiet || cancelled) {
      return;
    }
    if (System.console() == null) {
      if (System.nanoTime() - logged > LOG_EVERY_NANOS) {
        logged = System.nanoTime();
        err.println(stage + ": " + Text.count(done) + " of " + Text.count(total));
      }
      return;
    }
    if (bar == null || !bar.getTaskName().equals(stage)) {
      close();
      bar =
          new ProgressBarBuilder()
              .setTaskName(stage)
              .setInitialMax(total)
              .startsFrom(done, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setMaxRenderedLength(79)
              .build();
    }
    bar.stepTo(Math.max(done, bar.getCurrent()));
    if (done >= total) {
      close();
    }
  }

  /** Warnings show even with --quiet: each says what was assumed or left out. */
  @Override
  protected void hear(String note) {
    close();
    err.println("note: " + note);
  }

  @Override
  public Stoppable stoppable() {
    return new Interrupts(this::cancel);
  }

  @Override
  public boolean cancelled() {
    return cancelled;
  }

  private synchronized void cancel() {
    cancelled = true;
    close();
    err.println("Stopping, and saving the best so far. Press Ctrl-C again to quit at once.");
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
