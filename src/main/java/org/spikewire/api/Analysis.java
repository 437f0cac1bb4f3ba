package org.spikewire.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.Progress;
import org.spikewire.io.output.FolderLock;
import org.spikewire.job.Caller;
import org.spikewire.job.ReportingCommand;
import org.spikewire.job.recording.InfoOptions;
import org.spikewire.spikes.SpikeTrains;
import picocli.CommandLine;

/**
 * One of Spikewire's jobs with its inputs and options, ready to run. Immutable.
 *
 * <pre>{@code
 * Result found = Analysis.infer(spikes).with("fdr", 0.01).run();
 * System.out.println(found.verdict());
 * DataTable edges = found.table("edges");
 * found.save(Path.of("out/connectome"));
 * }</pre>
 *
 * <p>A job has the name of its command, and an option that of its flag, with underscores: {@code
 * --sample-rate} is {@code sample_rate}. The command line and Python run jobs through this class,
 * so the same data and seed give the same numbers in all three. It never prints or exits.
 */
public final class Analysis {
  private final String job;
  private final Map<String, Object> options;

  private Analysis(String job, Map<String, Object> options) {
    this.job = job;
    this.options = options;
  }

  /**
   * Starts any job, without inputs or options.
   *
   * @param job the name of a command, such as {@code "stats"}, {@code "readout fit"} or {@code
   *     "simulate lif"}
   * @return the job
   * @throws BadInputException if there is no such job; the message lists those that there are
   */
  public static Analysis of(String job) {
    Jobs.named(job);
    return new Analysis(job, Map.of());
  }

  /**
   * Finds which units are connected, as {@code spikewire infer} does.
   *
   * @param recording the spikes
   * @return the job, whose result has the tables {@code edges}, {@code units} and {@code dynamics}
   */
  public static Analysis infer(SpikeTrains recording) {
    return of("infer").with("recording", recording);
  }

  /**
   * Fits a point-process network, as {@code spikewire fit --method glm} does. The job {@code
   * "predict"} takes its result as the {@code model}.
   *
   * @param recording the spikes
   * @return the job, whose result has the tables {@code units}, {@code couplings} and {@code
   *     filters}
   */
  public static Analysis glm(SpikeTrains recording) {
    return of("fit").with("recording", recording).with("method", "glm");
  }

  /**
   * Trains a decoder of behaviour, as {@code spikewire readout fit --behaviour} does. The job
   * {@code "readout predict"} takes its result as the {@code model}.
   *
   * @param recording the spikes
   * @param behaviour a column {@code time_s} on the recording's clock, and the variables to decode
   * @return the job, whose result has the held-out {@code predictions} and their {@code intervals}
   */
  public static Analysis decoder(SpikeTrains recording, DataTable behaviour) {
    return of("readout fit").with("recording", recording).with("behaviour", behaviour);
  }

  /**
   * Says what a recording holds, or how a job would take the columns of behaviour or events, as
   * {@code spikewire info --json} does.
   *
   * @param options {@code recording}, {@code behaviour} or {@code events}, and how to read it, all
   *     as {@link #with} takes them
   * @return the description, as maps, lists, numbers and texts
   * @throws BadInputException if it cannot be read
   */
  public static Map<String, Object> info(Map<String, ?> options) {
    try (Inputs inputs = Inputs.temporary()) {
      return info(options, inputs);
    }
  }

  /** The same, with the caller's inputs. */
  @Internal
  public static Map<String, Object> info(Map<String, ?> options, Inputs inputs) {
    CommandLine parser = Jobs.parser("info", InfoOptions.class);
    InfoOptions asked = Arguments.parse(parser, InfoOptions.class, options, inputs);
    ProgramCaller caller = new ProgramCaller(parser.getCommandSpec(), inputs, Progress.NONE);
    return caller.call(
        () -> {
          StringWriter json = new StringWriter();
          asked.print(new PrintWriter(json), /* json= */ true, caller);
          return Result.asMap(json.toString().getBytes(UTF_8));
        });
  }

  /**
   * Sets an input or an option. Names and values are checked when the job runs.
   *
   * <ul>
   *   <li>Where the command takes a file, give a {@link Path}, or the data itself: {@link
   *       SpikeTrains}, a {@link DataTable}, a {@code double[]}, {@code double[][]} or {@code
   *       INDArray}, a list of labels or of units' names, or an earlier {@link Result} as a model.
   *   <li>A time is a number of seconds, a {@link java.time.Duration} or a text such as {@code
   *       "3ms"}. A rate is a number in Hz. Other quantities are texts, such as {@code "1.5mV"}.
   *   <li>A switch is a {@code Boolean}. An option that may be repeated takes a list, and one of
   *       {@code KEY=VALUE} a map.
   *   <li>With {@code out}, the job writes its files to that folder as the command does, and can be
   *       resumed there. Otherwise they are held in memory, which limits each to 2 GB.
   * </ul>
   *
   * @param name the flag without its dashes and with underscores; {@code recording} and {@code
   *     model} name the arguments that the command takes without a flag
   * @param value the value, which is not copied
   * @return the same job with that value, in place of any earlier one
   */
  public Analysis with(String name, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(options);
    more.put(name, requireNonNull(value, name));
    return new Analysis(job, more);
  }

  /**
   * Runs the job in silence. Its notes are in the result.
   *
   * @return what was found, with the verdict and the report
   * @throws BadInputException if an input or an option is wrong; the message says how to mend it
   */
  public Result run() {
    return run(Progress.NONE);
  }

  /**
   * Runs the job.
   *
   * @param progress hears each stage, and each note as it is made
   * @return what was found, with the verdict and the report
   * @throws BadInputException if an input or an option is wrong; the message says how to mend it
   */
  public Result run(Progress progress) {
    try (Inputs inputs = Inputs.temporary()) {
      Result result = run(inputs, progress);
      return options.containsKey("out") ? result : result.inMemory();
    }
  }

  /** Runs the job. Without {@code out}, the result's files last until the inputs are closed. */
  @Internal
  public Result run(Inputs inputs, Progress progress) {
    ReportingCommand command =
        Arguments.parse(Jobs.parser(job), ReportingCommand.class, options, inputs);
    ProgramCaller caller = new ProgramCaller(command.spec, inputs, progress);
    return caller.call(() -> run(command, caller, () -> FolderLock.take(inputs.reserve("result"))));
  }

  /** Runs a job whose options are parsed, into {@code out} or else the caller's folder. */
  @Internal
  public static Result run(ReportingCommand command, Caller caller, Supplier<FolderLock> folder) {
    ReportingCommand.Written written = command.runFor(caller, folder);
    return new Result(
        new ResultFiles.InFolder(written.folder(), written.files()),
        Result.Trust.valueOf(written.trust().name()),
        written.verdict(),
        written.complete());
  }
}
