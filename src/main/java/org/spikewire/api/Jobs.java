package org.spikewire.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.job.balanced.EncodeCommand;
import org.spikewire.job.balanced.LearnDecoderCommand;
import org.spikewire.job.balanced.RatesCommand;
import org.spikewire.job.fit.FitCommand;
import org.spikewire.job.fit.PredictCommand;
import org.spikewire.job.infer.InferCommand;
import org.spikewire.job.infer.TrainDetectorCommand;
import org.spikewire.job.readout.ReadoutCommand;
import org.spikewire.job.recording.CompareCommand;
import org.spikewire.job.recording.StatsCommand;
import org.spikewire.job.reservoir.ForceCommand;
import org.spikewire.job.reservoir.ReservoirCommand;
import org.spikewire.support.Text;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The jobs that the command line, Java and Python all offer. */
@Internal
public final class Jobs {
  /** The classes that declare their options. Some only group other jobs. */
  public static final List<Class<?>> ALL =
      List.of(
          InferCommand.class,
          FitCommand.class,
          PredictCommand.class,
          ReadoutCommand.class,
          ReservoirCommand.class,
          ForceCommand.class,
          EncodeCommand.class,
          RatesCommand.class,
          LearnDecoderCommand.class,
          StatsCommand.class,
          CompareCommand.class,
          SimulateCommand.class,
          TrainDetectorCommand.class);

  private Jobs() {}

  /** Returns a parser with the habits that every door shares. */
  public static CommandLine configured(CommandLine parser) {
    return parser
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true);
  }

  /** Returns the jobs' classes by their names, such as {@code readout fit}. */
  static Map<String, Class<?>> byName() {
    Map<String, Class<?>> jobs = new LinkedHashMap<>();
    for (Class<?> type : ALL) {
      Command command = type.getAnnotation(Command.class);
      if (command.subcommands().length == 0) {
        jobs.put(command.name(), type);
      }
      for (Class<?> part : command.subcommands()) {
        jobs.put(command.name() + " " + part.getAnnotation(Command.class).name(), part);
      }
    }
    return jobs;
  }

  /** Returns the class of a job, or throws. */
  static Class<?> named(String job) {
    Class<?> type = byName().get(job);
    if (type == null) {
      throw new BadInputException(
          "There is no job named "
              + Text.brief(job)
              + ". The jobs are "
              + String.join(", ", byName().keySet())
              + ".");
    }
    return type;
  }

  /** Returns a new parser of a job's options. */
  public static CommandLine parser(String job) {
    return parser(job, named(job));
  }

  /** Returns a new parser of the options that a class declares. */
  public static CommandLine parser(String name, Class<?> type) {
    return configured(new CommandLine(type).setCommandName("spikewire " + name));
  }
}
