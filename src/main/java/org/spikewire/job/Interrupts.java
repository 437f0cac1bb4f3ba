package org.spikewire.job;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/** Lets a command that can stop early treat the first Ctrl-C as a request; a second one kills. */
public final class Interrupts implements AutoCloseable {
  private static final AtomicReference<Runnable> quit = new AtomicReference<>();

  private final @Nullable Object previous;

  /** Cancels a job on Ctrl-C until closed, if this process is the command line. */
  public Interrupts(Job job) {
    AtomicBoolean asked = new AtomicBoolean();
    previous =
        quit.get() == null || !job.alone
            ? null
            : Signals.register(
                "INT",
                () -> {
                  if (asked.getAndSet(true)) {
                    requireNonNull(quit.get()).run();
                  }
                  job.progress.cancel();
                });
  }

  /** Says that this process is the command line. */
  public static void enable(Runnable exit) {
    quit.set(exit);
  }

  @Override
  public void close() {
    if (previous != null) {
      Signals.unregister("INT", previous);
    }
  }
}
