package org.spikewire.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.job.Quantity;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Hands a program's values to the parser that declares a job's options, and so checks them. */
@Internal
public final class Arguments {
  private final CommandLine parser;
  private final Inputs inputs;

  private Arguments(CommandLine parser, Inputs inputs) {
    this.parser = parser;
    this.inputs = inputs;
  }

  /** Returns the parser's object, with the options set. Data among them go to the inputs. */
  public static <T> T parse(
      CommandLine parser, Class<T> type, Map<String, ?> options, Inputs inputs) {
    try {
      parser.parseArgs(new Arguments(parser, inputs).words(options).toArray(String[]::new));
    } catch (ParameterException fault) {
      throw new BadInputException(message(fault));
    }
    return type.cast(parser.getCommandSpec().userObject());
  }

  private static String message(ParameterException fault) {
    if (fault instanceof CommandLine.MissingParameterException absent) {
      return absent.getMissing().stream()
          .map(argument -> "`" + OptionNames.of(argument) + "`")
          .collect(Collectors.joining(" and ", "Give ", "."));
    }
    return OptionNames.in(String.valueOf(fault.getMessage()).replaceAll("'(--[a-z-]+)'", "$1"))
        .replaceFirst("\\.?$", ".");
  }

  private List<String> words(Map<String, ?> options) {
    CommandSpec job = parser.getCommandSpec();
    List<String> words = new ArrayList<>();
    Map<ArgSpec, List<String>> byPlace = new HashMap<>();
    options.forEach(
        (name, value) -> {
          ArgSpec argument = OptionNames.find(job, meant(name, value));
          if (argument instanceof OptionSpec option) {
            words.addAll(words(option, name, value));
          } else {
            byPlace.put(argument, values(argument, name, value));
          }
        });
    words.add("--");
    for (ArgSpec argument : job.positionalParameters()) {
      List<String> given = byPlace.getOrDefault(argument, List.of());
      Require.that(
          !given.isEmpty() || !argument.required(), "Give `" + OptionNames.of(argument) + "`.");
      words.addAll(given);
    }
    return words;
  }

  /**
   * As on the command line, {@code epochs} counts passes if it is a number, and else is a table.
   */
  private static String meant(String name, Object value) {
    return name.equals("epochs") && !(value instanceof Number) ? "epochs_file" : name;
  }

  private List<String> words(OptionSpec option, String name, Object value) {
    String flag = option.longestName();
    if (option.arity().max() == 0) {
      Require.that(
          value instanceof Boolean,
          "`" + name + "` must be true or false, not " + Text.brief(value.toString()) + ".");
      return value.equals(true) ? List.of(flag) : List.of();
    }
    List<String> values = values(option, name, value);
    int each = Math.max(1, option.arity().min());
    Require.that(
        values.size() % each == 0,
        "`"
            + name
            + "` takes its values in groups: "
            + option.paramLabel().toLowerCase(Locale.ROOT)
            + ".");
    List<String> words = new ArrayList<>();
    for (int k = 0; k < values.size(); k += each) {
      words.add(flag + "=" + values.get(k));
      words.addAll(values.subList(k + 1, k + each));
    }
    return words;
  }

  private List<String> values(ArgSpec argument, String name, Object value) {
    boolean data = argument.auxiliaryTypes()[0] == Path.class;
    if (!argument.isMultiValue()) {
      return List.of(data ? inputs.place(name, value).toString() : text(argument, name, value));
    }
    return items(value, data)
        .map(item -> data ? inputs.place(name, item).toString() : text(argument, name, item))
        .toList();
  }

  private static Stream<Object> items(Object value, boolean data) {
    if (value instanceof Collection<?> items) {
      return items.stream().flatMap(item -> items(item, data));
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(
              entry ->
                  entry.getKey()
                      + "="
                      + items(entry.getValue(), false)
                          .map(Arguments::plain)
                          .collect(Collectors.joining(",")));
    }
    if (value instanceof double[] numbers && !data) {
      return Arrays.stream(numbers).mapToObj(number -> number);
    }
    return Stream.of(value);
  }

  private static String text(ArgSpec argument, String name, Object value) {
    Object given =
        value instanceof Duration time ? (Object) ((double) time.toNanos() / 1e9) : value;
    Require.that(
        given instanceof Number || given instanceof CharSequence || given instanceof Enum<?>,
        "`" + name + "` takes a number or a text.");
    return given instanceof Number
            && argument.converters().length > 0
            && argument.converters()[0] instanceof Quantity quantity
        ? quantity.spelled(plain(given))
        : plain(given);
  }

  private static String plain(Object value) {
    if (value instanceof Double number && Double.isFinite(number)) {
      return Text.exact(number);
    }
    return value instanceof Enum<?> constant ? Text.label(constant) : value.toString();
  }
}
