package org.spikewire.cli;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spikewire.job.Heading;
import org.spikewire.job.Job;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Help that lists a command's options under headings, in the order of each one's first option.
 *
 * <p>An option's heading is its field's {@link Heading}, or else that of the label that starts its
 * description, or else its class's. Picocli's own groups would change how options are parsed.
 */
final class GroupedHelp extends Help {
  private static final String MAIN = "Options";
  private static final String COMMON = "Output and running";

  /** The labels by which {@link Job#refuseGroup} knows options, with their headings. */
  private static final Map<String, String> LABELS =
      Map.ofEntries(
          Map.entry("GLM", "With --method glm"),
          Map.entry("Likelihood", "With --method likelihood"),
          Map.entry("PSPM", "With --method pspm"),
          Map.entry("Classic", "With --model classic"),
          Map.entry("Local", "With --model local"),
          Map.entry("Population", "With --model population"),
          Map.entry("Box", "With --model box"),
          Map.entry("Decoding", "Decoding --events"),
          Map.entry("Behaviour", "Behaviour"),
          Map.entry("Your data", "Your data"),
          Map.entry("Symbols", "The symbol task, without --train or --model"));

  GroupedHelp(CommandSpec command, ColorScheme colours) {
    super(command, colours);
  }

  @Override
  public String optionList() {
    Map<String, List<OptionSpec>> groups = new LinkedHashMap<>();
    groups.put(MAIN, new ArrayList<>());
    commandSpec().options().stream()
        .sorted(Comparator.comparing(GroupedHelp::isCommon).thenComparing(OptionSpec::order))
        .forEach(
            option ->
                groups
                    .computeIfAbsent(heading(option), heading -> new ArrayList<>())
                    .add(unlabelled(option)));
    groups.values().removeIf(List::isEmpty);
    if (groups.size() == 1) {
      return super.optionList();
    }
    StringBuilder text = new StringBuilder();
    groups.forEach(
        (heading, options) -> {
          Layout layout = createDefaultLayout();
          layout.addAllOptions(options, parameterLabelRenderer());
          text.append(createHeading("%n%s:%n", heading)).append(layout);
        });
    return text.toString();
  }

  private static String heading(OptionSpec option) {
    if (isCommon(option)) {
      return COMMON;
    }
    Field field = (Field) option.userObject();
    return Optional.ofNullable(field.getAnnotation(Heading.class))
        .map(Heading::value)
        .or(() -> label(option).map(LABELS::get))
        .or(
            () ->
                Optional.ofNullable(field.getDeclaringClass().getAnnotation(Heading.class))
                    .map(Heading::value))
        .orElse(MAIN);
  }

  /** The options that commands share are picocli's own, and those of this package. */
  private static boolean isCommon(OptionSpec option) {
    return !(option.userObject() instanceof Field field)
        || !field.getDeclaringClass().getPackageName().startsWith(Job.class.getPackageName() + ".");
  }

  private static Optional<String> label(OptionSpec option) {
    return Optional.of(String.join("", option.description()).split(": ", 2)[0])
        .filter(LABELS::containsKey);
  }

  /** Under its heading, an option needs no label. */
  private static OptionSpec unlabelled(OptionSpec option) {
    return label(option)
        .map(label -> String.join("", option.description()).substring(label.length() + 2))
        .map(rest -> Character.toUpperCase(rest.charAt(0)) + rest.substring(1))
        .map(description -> option.toBuilder().description(description.replace("%", "%%")).build())
        .orElse(option);
  }
}
