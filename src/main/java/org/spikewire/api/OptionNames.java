package org.spikewire.api;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.support.Text;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The names that programs use for options: {@code --sample-rate} is {@code sample_rate}. */
@Internal
public final class OptionNames {
  private static final Pattern FLAG =
      Pattern.compile("(?<![\\w/\\\\.-])--([a-z]+(?:-[a-z]+)*)(?: FILE\\b)?");

  private OptionNames() {}

  /** Returns the name of an option, or of an argument that the command line takes by its place. */
  public static String of(ArgSpec argument) {
    String spelled =
        argument instanceof OptionSpec option
            ? option.longestName().substring(2)
            : argument.paramLabel().toLowerCase(Locale.ROOT);
    return spelled.replace('-', '_');
  }

  /** Returns a message with the options' names, in backquotes, in place of flags. */
  public static String in(String message) {
    return FLAG.matcher(message).replaceAll(flag -> "`" + flag.group(1).replace('-', '_') + "`");
  }

  /** Returns the argument of a name, or throws and lists the likely ones. */
  static ArgSpec find(CommandSpec job, String name) {
    return job.args().stream()
        .filter(argument -> of(argument).equals(name))
        .findFirst()
        .orElseThrow(() -> unknown(job, name));
  }

  private static BadInputException unknown(CommandSpec job, String name) {
    List<String> names = job.args().stream().map(OptionNames::of).sorted().toList();
    return new BadInputException(
        job.name().substring("spikewire ".length())
            + " has no option `"
            + Text.brief(name)
            + "`. Its options are "
            + String.join(", ", names)
            + ".");
  }
}
