package org.spikewire.spikes;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spikewire.Internal;
import org.spikewire.support.Text;

/** The order of units, and the names of units that have only a number. */
@Internal
public final class UnitNames {
  private static final Pattern NUMBER = Pattern.compile("[+-]?\\d{1,40}(\\.\\d{1,40})?");
  private static final Pattern WHOLE_AS_DECIMAL =
      Pattern.compile("-?\\d{1,15}[.,](0+|\\d{1,20}[eE]\\+?\\d{1,2})");

  private static final Pattern NUMBERS = Pattern.compile("\\d{1,18}(_\\d{1,18}){1,40}");

  /**
   * Numbers first, by value; then names such as 2_10, number by number; then the others, by their
   * characters.
   */
  public static final Comparator<String> ORDER =
      Comparator.comparing(
              UnitNames::value, Comparator.nullsLast(Comparator.<BigDecimal>naturalOrder()))
          .thenComparing(UnitNames::parts, Comparator.<long[]>nullsLast(Arrays::compare))
          .thenComparing(Comparator.naturalOrder());

  private UnitNames() {}

  private static @Nullable BigDecimal value(String name) {
    return NUMBER.matcher(name).matches() ? new BigDecimal(name) : null;
  }

  private static long @Nullable [] parts(String name) {
    return name.indexOf('_') > 0 && NUMBERS.matcher(name).matches()
        ? Arrays.stream(name.split("_", -1)).mapToLong(Long::parseLong).toArray()
        : null;
  }

  /** Returns {@code count} consecutive numbers as names. */
  public static List<String> numbered(int first, int count) {
    return IntStream.range(first, first + count).mapToObj(Integer::toString).toList();
  }

  /** Returns whether every name is a whole number below {@code count}. */
  public static boolean areIndices(List<String> names, int count) {
    return names.stream()
        .allMatch(name -> name.matches("\\d{1,9}") && Integer.parseInt(name) < count);
  }

  /** Returns the position of each name. */
  public static Map<String, Integer> index(List<String> names) {
    Map<String, Integer> index = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      index.put(names.get(i), i);
    }
    return index;
  }

  /** Returns a name as read from a table, where unit 3 may stand as 3.0 or 3.000e+00. */
  public static String normalise(String name) {
    if (WHOLE_AS_DECIMAL.matcher(name).matches()) {
      double value = Double.parseDouble(name.replace(',', '.'));
      if (value == Math.rint(value)) {
        return Text.exact(value);
      }
    }
    // An accent may be stored within its letter or after it.
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }
}
