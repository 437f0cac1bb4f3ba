package org.spikewire.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.spikewire.BadInputException;
import org.spikewire.api.Analysis;
import org.spikewire.api.Jobs;
import org.spikewire.api.Result;
import org.spikewire.io.output.FolderLock;
import org.spikewire.job.Flags;
import org.spikewire.job.ReportingCommand;
import org.spikewire.support.Memory;
import org.spikewire.support.Resources;
import org.spikewire.support.Text;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The command line. It exits with 0 on success, 2 on bad usage or input, and 1 otherwise. */
@Command(
    name = "spikewire",
    scope = CommandLine.ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Spikewire.Version.class,
    sortOptions = false,
    usageHelpWidth = 100,
    abbreviateSynopsis = true,
    footerHeading = "%nExample:%n",
    description = "Supervised learning and connectome inference in spiking networks.",
    footer = "  spikewire fit --help")
public final class Spikewire {
  private static final int BAD_INPUT = 2;
  private static final int FAILURE = 1;

  private Spikewire() {}

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"spikewire " + Resources.build()};
    }
  }

  /** Runs a command and exits. */
  public static void main(String[] args) {
    // Each start would otherwise look for Groovy, and load the types of dates and of SQL.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    if (args.length == 2 && args[0].equals(WorkerCommand.NAME)) {
      WorkerCommand.run(Path.of(args[1]));
    }
    Interrupts.enable();
    Charset charset = Optional.ofNullable(System.console()).map(Console::charset).orElse(UTF_8);
    System.exit(
        execute(
            new PrintWriter(System.out, true, charset),
            new PrintWriter(System.err, true, charset),
            args));
  }

  /** Runs a command and returns its exit code. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    try {
      return commandLine(List.of(args))
          .setOut(out)
          .setErr(err)
          .setExecutionStrategy(Spikewire::run)
          .setParameterExceptionHandler((fault, words) -> fail(err, usage(fault), BAD_INPUT))
          .setExecutionExceptionHandler(
              (fault, command, parsed) -> fail(err, fault, command.getCommandSpec()))
          .execute(args);
    } catch (OutOfMemoryError e) {
      return fail(err, Memory.exhausted(), BAD_INPUT);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /**
   * Builds the parser. Reflection on a command is slow, so only the one named is built, and none if
   * the words only ask for the list of them. Without any words, all are built.
   */
  public static CommandLine commandLine(List<String> args) {
    List<Class<?>> commands =
        Stream.concat(
                Jobs.ALL.stream(),
                Stream.of(
                    InfoCommand.class,
                    ConvertCommand.class,
                    RunCommand.class,
                    CompletionCommand.class))
            .toList();
    List<Class<?>> named =
        commands.stream()
            .filter(command -> !args.isEmpty() && name(command).equals(args.get(0)))
            .toList();
    boolean listOnly =
        !args.isEmpty() && commands.stream().map(Spikewire::name).noneMatch(args::contains);
    CommandLine root = new CommandLine(new Spikewire());
    for (Class<?> command : named.isEmpty() ? commands : named) {
      root.addSubcommand(listOnly ? entry(command) : command);
    }
    return Jobs.configured(root.setHelpFactory(GroupedHelp::new));
  }

  /** Runs the command that was parsed. A job goes through the Java API. */
  private static int run(ParseResult parsed) {
    List<CommandLine> path = parsed.asCommandLineList();
    CommandLine last = path.get(path.size() - 1);
    if (!(last.getCommandSpec().userObject() instanceof ReportingCommand job)
        || path.stream()
            .anyMatch(each -> each.isUsageHelpRequested() || each.isVersionHelpRequested())) {
      return new CommandLine.RunLast().execute(parsed);
    }
    Result result;
    try (Terminal terminal = new Terminal(job.spec, job.quiet)) {
      result = Analysis.run(job, terminal, () -> freeFolder(job.spec));
    } catch (RuntimeException fault) {
      return fail(last.getErr(), fault, job.spec);
    }
    last.getOut().println(result.verdict());
    last.getOut().println("Trust: " + Text.label(result.trust()));
    last.getOut().println(result.folder().orElseThrow().resolve(ReportingCommand.REPORT));
    return result.isComplete() ? 0 : FAILURE;
  }

  /** Locks a new folder under {@code out/}. */
  static FolderLock freeFolder(CommandSpec command) {
    String name = command.qualifiedName("-").substring("spikewire-".length());
    for (int number = 1; ; number++) {
      Path folder = Path.of("out", number == 1 ? name : name + "-" + number);
      Optional<FolderLock> lock =
          Files.exists(folder) ? Optional.empty() : FolderLock.attempt(folder);
      if (lock.isPresent()) {
        return lock.get();
      }
    }
  }

  private static String name(Class<?> command) {
    return command.getAnnotation(Command.class).name();
  }

  /** As much of a command as the list of commands shows. */
  private static CommandSpec entry(Class<?> command) {
    CommandSpec entry = CommandSpec.create().name(name(command));
    entry.usageMessage().description(command.getAnnotation(Command.class).description());
    return entry;
  }

  static String usage(ParameterException fault) {
    String message = String.valueOf(fault.getMessage()).replaceFirst("\\.?$", ".");
    if (fault instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      message += " Did you mean " + unmatched.getSuggestions().get(0) + "?";
    }
    return message + " See " + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help.";
  }

  private static int fail(PrintWriter err, Exception fault, CommandSpec command) {
    if (fault instanceof BadInputException || fault instanceof UncheckedIOException) {
      return fail(
          err,
          Flags.in(String.valueOf(fault.getMessage()), command),
          fault instanceof BadInputException ? BAD_INPUT : FAILURE);
    }
    fault.printStackTrace(err);
    return fail(
        err,
        "This is a fault in Spikewire, not in your input. Please report the lines above.",
        FAILURE);
  }

  private static int fail(PrintWriter err, String message, int code) {
    err.println("error: " + message);
    return code;
  }
}
