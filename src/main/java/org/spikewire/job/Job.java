package org.spikewire.job;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.spikewire.BadInputException;
import org.spikewire.experiment.Stages;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.Recordings;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.output.Checkpoints;
import org.spikewire.io.output.OutputFolder;
import org.spikewire.linalg.Blas;
import org.spikewire.linalg.MatrixView;
import org.spikewire.report.RunRecord;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Require;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** One run of a command that writes a report: its folder, its inputs and its progress. */
public final class Job implements Stages {
  private static final double SAVE_EVERY_S = 60;

  public final OutputFolder out;
  public final Caller progress;
  public long seed;
  public final int threads;

  /** Every option by its key; a command adds the values that it chose for those left out. */
  public final Map<String, Object> settings = new LinkedHashMap<>();

  private final CommandSpec spec;
  private final Map<String, String> inputs = new LinkedHashMap<>();
  private final Map<String, Object> timing = new LinkedHashMap<>();
  private Checkpoints checkpoints = Checkpoints.NONE;
  private final long started = System.nanoTime();

  /** Whether the outputs stand but the work was not finished, which makes the exit code 1. */
  public boolean unfinished;

  Job(CommandSpec spec, OutputFolder out, Caller progress, long seed, int threads) {
    this.spec = spec;
    this.out = out;
    this.progress = progress;
    this.seed = seed;
    this.threads = threads;
    spec.options().stream()
        .filter(option -> !option.usageHelp() && !option.versionHelp())
        .forEach(option -> settings.put(key(option), option.getValue()));
  }

  private static String key(OptionSpec option) {
    String name = option.longestName().substring(2).replace('-', '_');
    return option.converters().length > 0 && option.converters()[0] instanceof Quantity quantity
        ? name + quantity.suffix()
        : name;
  }

  /** Reads an input, makes sure that no output replaces it, and records its checksum. */
  public <T> T read(Path file, Function<Path, T> reader) {
    out.protect(file);
    T content = reader.apply(file);
    inputs.put(file.toString(), InputFiles.checksum(file));
    return content;
  }

  /** Reads a recording as {@link #read} does, with each file that it consists of. */
  public SpikeTrains recording(List<Path> places, ReadOptions options) {
    Recordings.Opened opened = progress.recording(places, options);
    if (progress.recordingAt(places.get(0)).isPresent()) {
      inputs.put(places.get(0).toString(), opened.spikes().checksum());
    }
    opened.files().forEach(file -> read(file, path -> path));
    return opened.spikes();
  }

  /**
   * Lets LAPACK use the job's threads; in a recipe, whose trials share one library, it gets one.
   */
  @Override
  public void useNativeThreads() {
    Blas.useThreads(progress.isAlone() ? threads : 1);
  }

  /** Does the same for work on a matrix, if that is large enough to share. */
  public void useNativeThreads(MatrixView matrix) {
    Blas.useThreads(progress.isAlone() ? threads : 1, matrix);
  }

  /**
   * Returns where a long computation saves its progress; earlier progress is used only if asked
   * for.
   */
  public Checkpoints checkpoints(boolean resume) {
    checkpoints = new Checkpoints(out.resolve(""), SAVE_EVERY_S);
    if (checkpoints.files().isEmpty()) {
      if (resume) {
        progress.note(out.resolve("") + " holds no progress to resume, so the work starts afresh.");
      }
    } else if (!resume) {
      if (!has("--overwrite")) {
        throw new BadInputException(
            out.resolve(""),
            "it holds an unfinished run. Add --resume to go on with it, or --overwrite to start"
                + " again.");
      }
      checkpoints.keep(0);
    }
    return checkpoints;
  }

  /** Moves the outputs to their places, deletes the saved progress, and returns their names. */
  List<String> commit() {
    List<String> written = out.commit();
    checkpoints.keep(0);
    return written;
  }

  @Override
  public <T> T timed(String stage, Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    timing.put(stage + "_s", secondsSince(start));
    return result;
  }

  /** Throws if any of the options was given; {@code reason} says why it has no effect. */
  public void refuse(String reason, Collection<String> options) {
    for (String option : options) {
      Require.that(!has(option), option + " " + reason + ".");
    }
  }

  /** Returns whether the user gave an option. */
  public boolean has(String option) {
    return spec.commandLine().getParseResult().hasMatchedOption(option);
  }

  /** Refuses options as {@link #refuse} does, and leaves them out of the settings. */
  public void dismiss(String reason, Collection<String> options) {
    refuse(reason, options);
    options.forEach(option -> settings.remove(key(spec.findOption(option))));
  }

  /** Refuses the options whose help starts with a label, and leaves them out of the settings. */
  public void refuseGroup(String label, String reason) {
    dismiss(
        reason,
        spec.options().stream()
            .filter(option -> String.join("", option.description()).startsWith(label + ":"))
            .map(OptionSpec::longestName)
            .toList());
  }

  RunRecord record() {
    timing.put("total_s", secondsSince(started));
    return new RunRecord(
        spec.qualifiedName().substring("spikewire ".length()),
        seed,
        settings,
        inputs,
        progress.notes(),
        timing);
  }

  private static double secondsSince(long start) {
    return Math.rint((double) (System.nanoTime() - start) / 1e6) / 1e3;
  }
}
