package org.spikewire.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.spikewire.worker.Worker;

/** The Python package starts its worker through the launcher, and so with the same Java options. */
final class WorkerCommand {
  /** The first word. It is no part of the command line that users are promised. */
  static final String NAME = "--python-worker";

  private WorkerCommand() {}

  /** Serves until the standard input ends, and exits. */
  static void run(Path parent) {
    OutputStream replies = new FileOutputStream(FileDescriptor.out);
    System.setOut(System.err);
    Worker.tidyingUpIn(parent, replies).serve(new FileInputStream(FileDescriptor.in));
    System.exit(0);
  }
}
