package org.spikewire.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.spikewire.io.input.InputFiles;
import org.spikewire.worker.Worker;

/** The Python package starts its worker through the launcher, and so with the same Java options. */
final class WorkerCommand {
  /** The first word. It is no part of the command line that users are promised. */
  static final String NAME = "--python-worker";

  private WorkerCommand() {}

  /**
   * Serves until the standard input ends, and exits. Its temporary files lie in a new folder within
   * {@code parent}. That is deleted at the end, and so is the parent if it is then empty.
   */
  static void run(Path parent) {
    OutputStream replies = new FileOutputStream(FileDescriptor.out);
    System.setOut(System.err);
    Path scratch = InputFiles.reading(parent, () -> Files.createTempDirectory(parent, "worker-"));
    Runnable tidy =
        () -> {
          FileUtils.deleteQuietly(scratch.toFile());
          parent.toFile().delete();
        };
    Runtime.getRuntime().addShutdownHook(new Thread(tidy));
    new Worker(replies, scratch).serve(new FileInputStream(FileDescriptor.in));
    System.exit(0);
  }
}
