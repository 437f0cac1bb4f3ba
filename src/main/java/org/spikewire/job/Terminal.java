package org.spikewire.job;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.spikewire.Progress;
import org.spikewire.support.Text;
import picocli.CommandLine.Model.CommandSpec;

/** Shows progress and notes on stderr: a bar on a terminal, and a line now and then in a log. */
public final class Terminal implements Progress, AutoCloseable {
  private static final long LOG_EVERY_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final CommandSpec spec;
  private final PrintWriter err;
  private final boolean quiet;
  private final Set<String> notes = new LinkedHashSet<>();
  private volatile boolean cancelled;
  private @Nullable ProgressBar bar;
  private long logged = System.nanoTime();

  /** Writes to a command's stderr; if {@code quiet}, only the notes. */
  public Terminal(CommandSpec spec, boolean quiet) {
    this.spec = spec;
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
  public synchronized void note(String message) {
    String worded = Flags.in(message, spec);
    if (notes.add(worded)) {
      close();
      err.println("note: " + worded);
    }
  }

  @Override
  public boolean cancelled() {
    return cancelled;
  }

  synchronized void cancel() {
    cancelled = true;
    close();
    err.println("Stopping, and saving the best so far. Press Ctrl-C again to quit at once.");
  }

  /** Returns the notes so far, each once. */
  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
