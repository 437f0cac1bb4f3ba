package org.spikewire.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import org.spikewire.BadInputException;
import org.spikewire.api.Analysis;
import org.spikewire.experiment.recipe.CommandRunner;
import org.spikewire.job.Caller;
import org.spikewire.job.ReportingCommand;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Runs a recipe's steps in this process, silently. */
public final class InProcessRunner implements CommandRunner {
  private static final long serialVersionUID = 1L;

  @Override
  public void check(List<String> words) {
    parse(words).checkUsage();
  }

  @Override
  public void run(List<String> words) {
    ReportingCommand command = parse(words);
    Caller silent = new Step(command.spec);
    try {
      Analysis.run(command, silent, () -> Spikewire.freeFolder(command.spec));
    } catch (BadInputException e) {
      throw new BadInputException(silent.worded(String.valueOf(e.getMessage())));
    }
  }

  /** A step shares the process with other trials, and leaves Ctrl-C to the sweep. */
  private static final class Step extends Caller {
    Step(CommandSpec spec) {
      super(spec);
    }

    @Override
    protected void hear(String note) {}

    @Override
    protected boolean isAlone() {
      return false;
    }
  }

  private static ReportingCommand parse(List<String> words) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    try {
      List<CommandLine> path =
          Spikewire.commandLine(words)
              .setOut(nowhere)
              .setErr(nowhere)
              .parseArgs(words.toArray(String[]::new))
              .asCommandLineList();
      if (path.get(path.size() - 1).getCommandSpec().userObject()
              instanceof ReportingCommand command
          && !(command instanceof RunCommand)) {
        return command;
      }
      throw new BadInputException("a step must be a command that takes --out.");
    } catch (ParameterException e) {
      throw new BadInputException(Spikewire.usage(e));
    }
  }
}
