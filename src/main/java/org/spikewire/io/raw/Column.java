package org.spikewire.io.raw;

import java.util.List;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.support.Numbers;

/** One value for each spike or unit: a vector of numbers or of text, from any format. */
public interface Column {
  /** Returns the file and the place in it, for messages. */
  String source();

  /** Returns the number of values. */
  int length();

  /** Returns whether the values are numbers. */
  boolean isNumeric();

  /** Returns whether the values are stored as integers. */
  boolean isIntegral();

  /** Returns a value of a numeric column. */
  double number(long index);

  /** Returns a value as text; a 64-bit integer keeps every digit. */
  String text(long index);

  /** Returns all values of a column that must be numeric. */
  default double[] numbers() {
    if (!isNumeric()) {
      throw new BadInputException(source(), "it holds text, but numbers are needed here.");
    }
    return Numbers.tabulate(length(), this::number);
  }

  /** Returns all values as text. */
  default List<String> texts() {
    return IntStream.range(0, length()).mapToObj(this::text).toList();
  }

  /** Returns a column of numbers. */
  static Column of(String source, double[] values) {
    return new ArrayColumn(source, values);
  }
}
