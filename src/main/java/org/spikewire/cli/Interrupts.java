package org.spikewire.cli;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;
import org.spikewire.job.Caller;

/** Lets a command that can stop early treat the first Ctrl-C as a request; a second one kills. */
final class Interrupts implements Caller.Stoppable {
  private static final AtomicBoolean enabled = new AtomicBoolean();

  private final @Nullable Object previous;

  /** Cancels a job on Ctrl-C until closed, if this process is the command line. */
  Interrupts(Runnable cancel) {
    AtomicBoolean asked = new AtomicBoolean();
    previous =
        !enabled.get()
            ? null
            : Signals.register(
                "INT",
                () -> {
                  if (asked.getAndSet(true)) {
                    System.exit(1);
                  }
                  cancel.run();
                });
  }

  /** Says that this process is the command line. */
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
