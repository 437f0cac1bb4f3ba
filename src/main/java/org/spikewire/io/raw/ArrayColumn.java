package org.spikewire.io.raw;

import java.math.BigInteger;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Text;

/** A column over a Java array of any primitive type, of {@code BigInteger} or of text. */
public record ArrayColumn(String source, Object values) implements Column {
  @Override
  public int length() {
    return java.lang.reflect.Array.getLength(values);
  }

  @Override
  public boolean isNumeric() {
    return values instanceof BigInteger[] || !(values instanceof Object[]);
  }

  @Override
  public boolean isIntegral() {
    return isNumeric() && !(values instanceof double[] || values instanceof float[]);
  }

  @Override
  public double number(long index) {
    int at = (int) index;
    if (values instanceof double[] doubles) {
      return doubles[at];
    }
    if (values instanceof long[] longs) {
      return (double) longs[at];
    }
    if (values instanceof boolean[] flags) {
      return flags[at] ? 1 : 0;
    }
    return values instanceof BigInteger[] large
        ? large[at].doubleValue()
        : java.lang.reflect.Array.getDouble(values, at);
  }

  @Override
  public double[] numbers() {
    return values instanceof double[] doubles ? doubles : Column.super.numbers();
  }

  @Override
  public String text(long index) {
    return values instanceof double[] doubles
        ? Text.exact(doubles[(int) index])
        : UnitNames.normalise(String.valueOf(java.lang.reflect.Array.get(values, (int) index)));
  }
}
