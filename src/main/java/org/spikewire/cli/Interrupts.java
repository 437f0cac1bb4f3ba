package org.spikewire.cli;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/** Lets a command that can stop early treat the first Ctrl-C as a request; a second one kills. */
public final class Interrupts implements AutoCloseable {
  private static final AtomicBoolean enabled = new AtomicBoolean();

  private final @Nullable Object previous;

  /** Cancels a job on Ctrl-C until closed, if this process is the command line. */
  public Interrupts(Job job) {
    AtomicBoolean asked = new AtomicBoolean();
    previous =
        !enabled.get() || !job.alone
            ? null
            : Signals.register(
                "INT",
                () -> {
                  if (asked.getAndSet(true)) {
                    System.exit(1);
                  }
                  job.progress.cancel();
                });
  }

  static void enable() {
    enabled.set(true);
  }

  @Override
  public void close() {
    if (previous != null) {
      Signals.unregister("INT", previous);
    }
  }
}
