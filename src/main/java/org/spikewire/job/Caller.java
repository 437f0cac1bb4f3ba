package org.spikewire.job;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.Recordings;
import org.spikewire.support.Require;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Whoever runs a job: the command line, a recipe, or a program. It hears the progress, and each
 * note once, worded with the job's flags.
 */
public abstract class Caller implements Progress {
  private final CommandSpec spec;
  private final Set<String> notes = new LinkedHashSet<>();

  /** A time during which the caller may ask for an early stop. */
  public interface Stoppable extends AutoCloseable {
    @Override
    void close();
  }

  /** Calls the job that has these options. */
  protected Caller(CommandSpec spec) {
    this.spec = spec;
  }

  /** Hears a note that is new. */
  protected abstract void hear(String note);

  @Override
  public final synchronized void note(String message) {
    String worded = worded(message);
    if (notes.add(worded)) {
      hear(worded);
    }
  }

  /** Returns the notes so far. */
  public final synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns a message of the library with the job's flags in place of its settings. */
  public final String worded(String message) {
    return withInputNames(Flags.in(message, spec));
  }

  /** Returns a text in which inputs that were values, and not files, have their own names. */
  protected String withInputNames(String text) {
    return text;
  }

  /** Reads a recording from its files, or from the caller's memory. */
  public final Recordings.Opened recording(List<Path> places, ReadOptions options) {
    if (places.stream().allMatch(place -> recordingAt(place).isEmpty())) {
      return Recordings.open(places, options, this);
    }
    Require.that(
        places.size() == 1,
        "Only files can be joined into one recording. Put all the units into one value, or save"
            + " each part.");
    return new Recordings.Opened(
        recordingAt(places.get(0)).orElseThrow().read(places.get(0), options, this),
        "memory",
        options.epochFile().stream().toList());
  }

  /** Returns the recording that a place stands for, if the caller holds it in memory. */
  protected Optional<RecordingSource> recordingAt(Path place) {
    return Optional.empty();
  }

  /** Returns whether the job has the process to itself, and so LAPACK's threads and a cluster. */
  protected boolean isAlone() {
    return true;
  }

  /** Says that the job now heeds {@link #cancelled}, and keeps what it has if it is stopped. */
  public Stoppable stoppable() {
    return () -> {};
  }
}
