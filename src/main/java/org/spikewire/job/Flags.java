package org.spikewire.job;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Words the library's messages for the command line. The library names a setting in backquotes, as
 * in {@code `maxWeight`}; here it becomes the command's flag, {@code --max-weight}.
 */
public final class Flags {
  private static final Pattern SETTING = Pattern.compile("`([a-z][A-Za-z]*)`(?=( must| \\d)?)");

  /** A setting ends in its unit, which a flag takes with its value instead. */
  private static final String UNIT = "(Ms|Mv|Mohm|Hz|Pa|Seconds)$";

  /** The settings whose flags have other names. */
  private static final Map<String, List<String>> RENAMED =
      Map.of(
          "frameMs",
          List.of("--stimulus"),
          "gainPa",
          List.of("--current"),
          "dalesLaw",
          List.of("--no-dale"),
          "ticksPerSecond",
          List.of("--sample-rate", "--time-unit"),
          "rasterStep",
          List.of("--dt"),
          "epochs",
          List.of("--epochs", "--epochs-file"),
          "qualities",
          List.of("--quality"));

  private Flags() {}

  /**
   * Returns a message with flags for settings. One that the command has no flag for stays as it is.
   */
  public static String in(String message, CommandSpec command) {
    return SETTING
        .matcher(message)
        .replaceAll(
            found -> {
              String setting = found.group(1);
              String spelled =
                  "--"
                      + setting
                          .replaceFirst(UNIT, "")
                          .replaceAll("[A-Z]", "-$0")
                          .toLowerCase(Locale.ROOT);
              List<String> flags =
                  RENAMED.getOrDefault(setting, List.of(spelled)).stream()
                      .filter(flag -> command.findOption(flag) != null)
                      // A value or a range that follows is that of the first flag alone.
                      .limit(found.group(2) == null ? Long.MAX_VALUE : 1)
                      .toList();
              return flags.isEmpty() ? found.group() : String.join(" or ", flags);
            });
  }
}
