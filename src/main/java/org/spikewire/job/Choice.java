package org.spikewire.job;

import java.util.List;
import java.util.stream.Collectors;
import org.spikewire.network.lif.Configuration;
import org.spikewire.support.Text;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Parses the name of a constant as the command line spells it, such as {@code naive-half-max}. */
public abstract class Choice<E extends Enum<E>> implements ITypeConverter<E> {
  private final Class<E> type;

  Choice(Class<E> type) {
    this.type = type;
  }

  @Override
  public E convert(String text) {
    List<E> all = List.of(type.getEnumConstants());
    return all.stream()
        .filter(constant -> Text.label(constant).equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                new TypeConversionException(
                    "'"
                        + Text.brief(text)
                        + "' is not one of "
                        + all.stream().map(Text::label).collect(Collectors.joining(", "))));
  }

  /** The name of a way to draw weights. */
  public static final class OfConfiguration extends Choice<Configuration> {
    OfConfiguration() {
      super(Configuration.class);
    }
  }
}
