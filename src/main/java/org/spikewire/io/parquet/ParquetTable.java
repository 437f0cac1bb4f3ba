package org.spikewire.io.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.spikewire.BadInputException;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.raw.Column;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Memory;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/** A Parquet file's columns, each read when it is asked for. */
public final class ParquetTable {
  private static final String MAGIC = "PAR1";

  /**
   * A column of values.
   *
   * @param index its place in each group of rows
   * @param defined the level of a value that is not missing
   * @param listed the level from which a row's list has an entry, missing or not
   */
  private record Leaf(SchemaElement type, int index, int defined, int repeats, int listed) {}

  /** All the entries of a column of lists, and where each row's end. */
  public record Lists(Column values, double[] ends) {}

  private final Path file;
  private final FileMetaData footer;
  private final Map<String, Leaf> leaves = new LinkedHashMap<>();
  private final Map<String, Double> durations = new HashMap<>();
  private int counted;

  private ParquetTable(Path file) throws IOException {
    this.file = file;
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      if (!InputFiles.hasMagic(part(in, in.length() - 4, 4), 0, MAGIC)) {
        throw new EOFException();
      }
      in.seek(in.length() - 8);
      int length = Integer.reverseBytes(in.readInt());
      footer =
          Util.readFileMetaData(
              new ByteArrayInputStream(part(in, in.length() - 8 - length, length)));
    }
    Iterator<SchemaElement> schema = footer.schema.iterator();
    for (int k = schema.next().num_children; k > 0; k--) {
      gather(schema, "", new Leaf(new SchemaElement(), 0, 0, 0, 0));
    }
    for (KeyValue entry :
        footer.isSetKey_value_metadata() ? footer.key_value_metadata : List.<KeyValue>of()) {
      if (entry.key.equals("pandas")) {
        new ObjectMapper().readTree(entry.value).path("columns").forEach(this::noteDuration);
      }
    }
  }

  /** Returns whether a file starts as a Parquet file does. */
  public static boolean isParquet(Path file) {
    byte[] head = InputFiles.head(file, 5);
    // A page's header or the footer follows, and either starts with this byte.
    return InputFiles.hasMagic(head, 0, MAGIC + "\u0015");
  }

  /** Reads a file's description of its columns. */
  public static ParquetTable open(Path file) {
    return guarded(file, () -> new ParquetTable(file));
  }

  private static <T> T guarded(Path file, InputFiles.Reading<T> work) {
    try {
      return work.run();
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      // The library signals a damaged file with whichever failure the wrong bytes lead to.
      throw new BadInputException(
          file, "this Parquet file is cut short or damaged. Copy or save it again.");
    }
  }

  static BadInputException unread(String source, String way) {
    return new BadInputException(
        source,
        "it is " + way + ", which is not read. Save plain columns, packed with snappy or zstd.");
  }

  private byte[] part(RandomAccessFile in, long at, long length) throws IOException {
    if (at < 0 || length < 0 || length > in.length() - at) {
      throw new EOFException();
    }
    Memory.require(2.0 * length, file + ": reading it", "Split the file");
    byte[] bytes = new byte[Math.toIntExact(length)];
    in.seek(at);
    in.readFully(bytes);
    return bytes;
  }

  /** A field of a struct is named as in {@code position.x}; a list has its column's name. */
  private void gather(Iterator<SchemaElement> schema, String outer, Leaf above) {
    SchemaElement element = schema.next();
    boolean repeats = element.repetition_type == FieldRepetitionType.REPEATED;
    int defined = above.defined + (element.repetition_type == FieldRepetitionType.REQUIRED ? 0 : 1);
    Leaf leaf =
        new Leaf(
            element,
            counted,
            defined,
            above.repeats + (repeats ? 1 : 0),
            repeats ? defined : above.listed);
    String name =
        outer.isEmpty()
            ? element.name
            : leaf.repeats > 0 && above.type.num_children == 1 ? outer : outer + "." + element.name;
    for (int k = 0; k < element.num_children; k++) {
      gather(schema, name, leaf);
    }
    if (element.num_children == 0) {
      leaves.put(name, leaf);
      counted++;
    }
  }

  /** Parquet has no type for a duration, so only pandas' own note tells one from a count. */
  private void noteDuration(JsonNode column) {
    String type = column.path("numpy_type").asText();
    Map.of("s", 1.0, "ms", 1e3, "us", 1e6, "ns", 1e9)
        .forEach(
            (unit, ticks) -> {
              if (type.equals("timedelta64[" + unit + "]")) {
                durations.put(column.path("field_name").asText(), ticks);
              }
            });
  }

  /** Returns the columns' names, without the unnamed index that pandas adds. */
  public List<String> names() {
    return leaves.keySet().stream().filter(name -> !name.matches("__index_level_\\d+__")).toList();
  }

  /** Returns whether a column holds durations, which are read as seconds. */
  public boolean isDuration(String name) {
    SchemaElement type = leaf(name).type;
    return durations.containsKey(name) || (type.isSetLogicalType() && type.logicalType.isSetTIME());
  }

  /** Returns whether a column has a list in each row. */
  public boolean holdsLists(String name) {
    return leaf(name).repeats > 0;
  }

  private Leaf leaf(String name) {
    Leaf leaf = leaves.get(name);
    if (leaf == null) {
      throw new BadInputException(
          file,
          "it has no column named " + Text.brief(name) + ", only " + Text.some(names()) + ".");
    }
    return leaf;
  }

  /** Reads a column that has one value in each row. */
  public Column column(String name) {
    if (holdsLists(name)) {
      throw new BadInputException(
          source(name), "it has a list in each row, where one value is needed.");
    }
    return lists(name).values;
  }

  private String source(String name) {
    return file + ", column " + Text.brief(name);
  }

  /** Reads a column of lists. */
  public Lists lists(String name) {
    Leaf leaf = leaf(name);
    if (leaf.repeats > 1) {
      throw unread(source(name), "a column of lists of lists");
    }
    return guarded(file, () -> read(leaf, name));
  }

  private Lists read(Leaf leaf, String name) throws IOException {
    Values values = new Values(leaf.type, durations.getOrDefault(name, 1.0), source(name));
    DoubleList starts = new DoubleList();
    ColumnDescriptor descriptor =
        new ColumnDescriptor(
            new String[] {name},
            new PrimitiveType(
                PrimitiveType.Repetition.OPTIONAL,
                PrimitiveType.PrimitiveTypeName.valueOf(
                    leaf.type.type == Type.BYTE_ARRAY ? "BINARY" : leaf.type.type.name()),
                leaf.type.type_length,
                name),
            leaf.repeats,
            leaf.defined);
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      for (RowGroup group : footer.row_groups) {
        ColumnMetaData chunk = group.columns.get(leaf.index).meta_data;
        Memory.require(
            48.0 * (double) (values.length() + chunk.num_values),
            source(name) + ": reading it",
            "Split the file");
        if (chunk.num_values == 0) {
          continue;
        }
        long at =
            chunk.dictionary_page_offset > 0
                ? Math.min(chunk.dictionary_page_offset, chunk.data_page_offset)
                : chunk.data_page_offset;
        Pages pages = new Pages(chunk, part(in, at, chunk.total_compressed_size), source(name));
        ColumnReader reader =
            new ColumnReaderImpl(descriptor, pages, new PrimitiveConverter() {}, null);
        for (long k = 0; k < chunk.num_values; k++, reader.consume()) {
          if (leaf.repeats > 0 && reader.getCurrentRepetitionLevel() == 0) {
            starts.add(values.length());
          }
          if (reader.getCurrentDefinitionLevel() == leaf.defined) {
            values.add(reader);
          } else if (reader.getCurrentDefinitionLevel() >= leaf.listed) {
            values.addMissing();
          }
        }
      }
    }
    if ((leaf.repeats > 0 ? starts.size() : values.length()) != footer.num_rows) {
      throw new EOFException();
    }
    return new Lists(
        values,
        Numbers.tabulate(
            starts.size(), row -> row + 1 < starts.size() ? starts.get(row + 1) : values.length()));
  }
}
