package org.spikewire.job;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spikewire.support.Text;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Parses a number with its unit, such as {@code 3ms}, into the unit that the option keeps. */
public abstract class Quantity implements ITypeConverter<Double> {
  private static final Pattern FORM =
      Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,3})?)\\s*(\\S*)");
  private static final Map<String, String> SECONDS =
      Map.of("us", "1e-6", "ms", "1e-3", "s", "1", "min", "60", "h", "3600");

  private final String unit;
  private final boolean bareAllowed;
  private final Map<String, String> sizes;

  private Quantity(String unit, boolean bareAllowed, Map<String, String> sizes) {
    this.unit = unit;
    this.bareAllowed = bareAllowed;
    this.sizes = sizes;
  }

  /**
   * Returns the text of a number that a program gave: a time is in seconds and a rate in Hz. Other
   * quantities have no usual unit, and so must come as text.
   */
  public String spelled(String number) {
    return sizes.equals(SECONDS) ? number + "s" : number;
  }

  /** Returns how the option's key in a summary ends. */
  String suffix() {
    return "_" + unit.toLowerCase(Locale.ROOT);
  }

  @Override
  public Double convert(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new TypeConversionException(
          "'" + Text.brief(text) + "' is no quantity; write a number and its unit, as in 3" + unit);
    }
    BigDecimal number = new BigDecimal(parts.group(1));
    String given =
        parts
            .group(2)
            .replaceAll("[µμ]", "u")
            .replaceAll("Ω|ohm", "Ohm")
            .replace("hz", "Hz")
            .replace("mv", "mV");
    String size =
        sizes.get(given.isEmpty() && (bareAllowed || number.signum() == 0) ? unit : given);
    if (size == null) {
      throw new TypeConversionException(
          "'"
              + Text.brief(text)
              + "' needs one of the units "
              + String.join(", ", new TreeSet<>(sizes.keySet()))
              + ", as in "
              + parts.group(1)
              + unit);
    }
    double value =
        number
            .multiply(new BigDecimal(size))
            .divide(new BigDecimal(sizes.get(unit)), MathContext.DECIMAL128)
            .doubleValue();
    if (Double.isInfinite(value)) {
      throw new TypeConversionException("'" + Text.brief(text) + "' is too large");
    }
    return value;
  }

  /** A place in a recording; a bare number is in seconds. */
  public static final class Seconds extends Quantity {
    Seconds() {
      super("s", true, SECONDS);
    }
  }

  /** A length of time. */
  public static final class Milliseconds extends Quantity {
    Milliseconds() {
      super("ms", false, SECONDS);
    }
  }

  /** A rate; a bare number is in Hz. */
  public static final class Hertz extends Quantity {
    Hertz() {
      super("Hz", true, Map.of("Hz", "1", "kHz", "1e3"));
    }
  }

  /** A voltage. */
  public static final class Millivolts extends Quantity {
    Millivolts() {
      super("mV", false, Map.of("nV", "1e-9", "uV", "1e-6", "mV", "1e-3", "V", "1"));
    }
  }

  /** A current. */
  public static final class Picoamperes extends Quantity {
    Picoamperes() {
      super("pA", false, Map.of("pA", "1e-12", "nA", "1e-9", "A", "1"));
    }
  }

  /** A resistance. */
  public static final class Megaohms extends Quantity {
    Megaohms() {
      super("MOhm", false, Map.of("Ohm", "1", "kOhm", "1e3", "MOhm", "1e6", "GOhm", "1e9"));
    }
  }
}
