package org.spikewire.worker;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.FileUtils;
import org.spikewire.io.input.InputFiles;

/**
 * Answers requests until its input ends. One thread only reads, so that the end of the input stops
 * the worker even in the middle of a job, and none outlives its caller.
 */
public final class Worker {
  /** After so long without a request, the last job's memory goes back to the system. */
  private static final long IDLE_SECONDS = 2;

  private final Path scratch;
  private final Replies replies;
  private final ScheduledExecutorService runner =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread thread = new Thread(work, "spikewire-job");
            thread.setDaemon(true);
            return thread;
          });
  private final AtomicLong received = new AtomicLong();

  /**
   * Returns a worker whose temporary files lie in a new folder within {@code parent}. That is
   * deleted when the process ends, and so is the parent if it is then empty.
   */
  public static Worker tidyingUpIn(Path parent, OutputStream replies) {
    Path scratch = InputFiles.reading(parent, () -> Files.createTempDirectory(parent, "worker-"));
    Runnable tidy =
        () -> {
          FileUtils.deleteQuietly(scratch.toFile());
          parent.toFile().delete();
        };
    Runtime.getRuntime().addShutdownHook(new Thread(tidy));
    return new Worker(replies, scratch);
  }

  private Worker(OutputStream out, Path scratch) {
    this.scratch = scratch;
    this.replies = new Replies(out);
  }

  /** Returns when the input ends, or when a request could not be read to its end. */
  public void serve(InputStream input) {
    DataInputStream in = new DataInputStream(new BufferedInputStream(input, 1 << 16));
    try {
      while (true) {
        Request request = Request.read(in, scratch);
        long number = received.incrementAndGet();
        runner.execute(() -> answer(request, number));
      }
    } catch (EOFException ended) {
      // The caller is gone, or wants the job stopped.
    } catch (IOException | RuntimeException | OutOfMemoryError fault) {
      replies.fail(fault);
    }
  }

  private void answer(Request request, long number) {
    try (request) {
      replies.send(Operations.run(request, replies));
    } catch (RuntimeException | Error fault) {
      replies.fail(fault);
    }
    Future<?> unused = runner.schedule(() -> collectIfIdle(number), IDLE_SECONDS, TimeUnit.SECONDS);
  }

  /** This also frees ND4J's arrays and mapped files, which lie outside the heap. */
  private void collectIfIdle(long last) {
    if (received.get() == last) {
      System.gc();
    }
  }
}
