package org.spikewire.io.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.spikewire.io.raw.Column;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Text;

/**
 * Collects a column's values as numbers or text, by what its type means. A missing number is NaN,
 * and missing text is empty. Dates become text in ISO 8601, and durations seconds.
 */
final class Values implements Column {
  private final SchemaElement type;
  private final LogicalType meaning;
  private final String source;

  /** The stored numbers in a second, if they are durations; otherwise 1. */
  private final double ticks;

  private final boolean numeric;
  private final DoubleList numbers = new DoubleList();
  private final List<String> texts = new ArrayList<>();

  /** The integers that a double cannot hold, by their place. */
  private final Map<Integer, String> large = new HashMap<>();

  Values(SchemaElement type, double ticks, String source) {
    this.type = type;
    this.source = source;
    meaning = type.isSetLogicalType() ? type.logicalType : new LogicalType();
    this.ticks = meaning.isSetTIME() ? perSecond(meaning.getTIME().unit) : ticks;
    numeric =
        meaning.isSetDECIMAL()
            || !(type.type == Type.BYTE_ARRAY || meaning.isSetTIMESTAMP() || meaning.isSetDATE());
    if (type.type == Type.INT96
        || (type.type == Type.FIXED_LEN_BYTE_ARRAY && !meaning.isSetDECIMAL())) {
      throw ParquetTable.unread(source, "of the type " + type.type);
    }
  }

  private static long perSecond(TimeUnit unit) {
    return unit.isSetMILLIS() ? 1000 : unit.isSetMICROS() ? 1_000_000 : 1_000_000_000;
  }

  void addMissing() {
    if (numeric) {
      numbers.add(Double.NaN);
    } else {
      texts.add("");
    }
  }

  void add(ColumnReader reader) {
    boolean unsigned = meaning.isSetINTEGER() && !meaning.getINTEGER().isSigned;
    switch (type.type) {
      case BOOLEAN -> numbers.add(reader.getBoolean() ? 1 : 0);
      case FLOAT -> numbers.add(reader.getFloat());
      case DOUBLE -> numbers.add(reader.getDouble());
      case INT32 ->
          add(unsigned ? Integer.toUnsignedLong(reader.getInteger()) : reader.getInteger(), false);
      case INT64 -> add(reader.getLong(), unsigned);
      default -> {
        if (numeric) {
          addDecimal(new BigInteger(reader.getBinary().getBytes()));
        } else {
          texts.add(reader.getBinary().toStringUsingUTF8());
        }
      }
    }
  }

  private void add(long value, boolean unsigned) {
    if (meaning.isSetDECIMAL()) {
      addDecimal(BigInteger.valueOf(value));
    } else if (meaning.isSetDATE()) {
      texts.add(LocalDate.ofEpochDay(value).toString());
    } else if (meaning.isSetTIMESTAMP()) {
      long each = perSecond(meaning.getTIMESTAMP().unit);
      texts.add(
          Instant.ofEpochSecond(value / each, value % each * (1_000_000_000 / each)).toString());
    } else if (ticks == 1 && (value > 1L << 52 || value < (unsigned ? 0 : -(1L << 52)))) {
      String digits = unsigned ? Long.toUnsignedString(value) : Long.toString(value);
      large.put(numbers.size(), digits);
      numbers.add(Double.parseDouble(digits));
    } else {
      numbers.add((double) value / ticks);
    }
  }

  private void addDecimal(BigInteger digits) {
    numbers.add(new BigDecimal(digits, meaning.getDECIMAL().scale).doubleValue());
  }

  @Override
  public String source() {
    return source;
  }

  @Override
  public int length() {
    return numeric ? numbers.size() : texts.size();
  }

  @Override
  public boolean isNumeric() {
    return numeric;
  }

  @Override
  public boolean isIntegral() {
    return numeric
        && ticks == 1
        && !meaning.isSetDECIMAL()
        && (type.type == Type.INT32 || type.type == Type.INT64);
  }

  @Override
  public double number(long index) {
    return numbers.get((int) index);
  }

  @Override
  public String text(long index) {
    if (!numeric) {
      return UnitNames.normalise(texts.get((int) index));
    }
    double value = number(index);
    return Double.isNaN(value)
        ? ""
        : type.type == Type.FLOAT
            ? UnitNames.normalise(Float.toString((float) value))
            : large.getOrDefault((int) index, Text.exact(value));
  }
}
