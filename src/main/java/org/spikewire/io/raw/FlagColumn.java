package org.spikewire.io.raw;

import java.util.List;

/** Booleans. They are labels, but serve as 0 and 1 where only numbers will do, as in a raster. */
public record FlagColumn(Column values) implements Column {
  /** The labels of 0 and 1. */
  public static final List<String> NAMES = List.of("FALSE", "TRUE");

  @Override
  public String source() {
    return values.source();
  }

  @Override
  public int length() {
    return values.length();
  }

  @Override
  public boolean isNumeric() {
    return false;
  }

  @Override
  public boolean isIntegral() {
    return false;
  }

  @Override
  public double number(long index) {
    return values.number(index);
  }

  @Override
  public double[] numbers() {
    return values.numbers();
  }

  @Override
  public String text(long index) {
    return NAMES.get(number(index) == 0 ? 0 : 1);
  }
}
