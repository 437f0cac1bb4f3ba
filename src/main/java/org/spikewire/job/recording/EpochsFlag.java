package org.spikewire.job.recording;

import java.util.Map;
import java.util.Stack;
import org.spikewire.io.table.NumberStyle;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Lets {@code --epochs FILE} name intervals in every command. In those that train, {@code --epochs
 * N} counts passes, so the two are told apart by the value.
 */
final class EpochsFlag implements IParameterPreprocessor {
  /** The flag that only ever names a file. */
  static final String FILE = "--epochs-file";

  private static final String SHARED = "--epochs";

  @Override
  @SuppressWarnings("JdkObsolete") // The parser keeps its words on a Stack, the last at the bottom.
  public boolean preprocess(
      Stack<String> words, CommandSpec command, ArgSpec none, Map<String, Object> info) {
    boolean trains = command.findOption(SHARED) != null;
    for (int k = words.size() - 1; k >= 0 && !words.get(k).equals("--"); k--) {
      String[] sides = words.get(k).split("=", 2);
      String value = sides.length == 2 ? sides[1] : k > 0 ? words.get(k - 1) : "";
      if (sides[0].equals(SHARED)
          && !(trains && (value.isEmpty() || NumberStyle.isNumber(value)))) {
        words.set(k, FILE + words.get(k).substring(SHARED.length()));
      }
    }
    return false;
  }
}
