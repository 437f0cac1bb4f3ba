package org.spikewire.api;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.Progress;
import org.spikewire.job.Caller;
import org.spikewire.job.RecordingSource;
import picocli.CommandLine.Model.CommandSpec;

/** A program that runs a job. Its notes and errors name options as it does, and not by flags. */
@Internal
public final class ProgramCaller extends Caller {
  private final Inputs inputs;
  private final Progress progress;

  /** Passes on to {@code progress} what a job says of these inputs. */
  public ProgramCaller(CommandSpec job, Inputs inputs, Progress progress) {
    super(job);
    this.inputs = inputs;
    this.progress = progress;
  }

  /** Does work, and words its refusal for a program. */
  public <T> T call(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException refusal) {
      throw new BadInputException(OptionNames.in(worded(String.valueOf(refusal.getMessage()))));
    }
  }

  @Override
  protected void hear(String note) {
    progress.note(OptionNames.in(note));
  }

  @Override
  public void advance(String stage, long done, long total) {
    progress.advance(stage, done, total);
  }

  @Override
  public boolean cancelled() {
    return progress.cancelled();
  }

  @Override
  protected String withInputNames(String text) {
    return inputs.withoutFolder(text);
  }

  @Override
  protected Optional<RecordingSource> recordingAt(Path place) {
    return inputs.recordingAt(place);
  }
}
