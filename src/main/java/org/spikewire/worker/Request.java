package org.spikewire.worker;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.spikewire.api.DataTable;
import org.spikewire.api.Inputs;
import org.spikewire.io.output.Json;
import org.spikewire.linalg.MatrixView;

/**
 * One call: the length of a JSON header, the header, and then the parts that it lists. A part is a
 * file, or little-endian doubles. A value in the header stands for data if it has the key {@code
 * kind}.
 */
final class Request implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int CHUNK_BYTES = 1 << 18;

  final Inputs inputs;
  private final JsonNode header;
  private final Map<Integer, double[]> numbers = new HashMap<>();
  private final Map<String, Path> places = new HashMap<>();

  private Request(JsonNode header, Path scratch) {
    this.header = header;
    this.inputs = new Inputs(scratch, Path.of(header.path("folder").asText()));
  }

  /** Waits for the next request, and reads it whole. */
  static Request read(DataInputStream in, Path scratch) throws IOException {
    byte[] text = new byte[in.readInt()];
    in.readFully(text);
    Request request = new Request(JSON.readTree(text), scratch);
    JsonNode parts = request.header.path("parts");
    long largest =
        parts.valueStream().mapToLong(part -> part.path("bytes").asLong()).max().orElse(0);
    byte[] chunk = new byte[(int) Math.min(CHUNK_BYTES, largest)];
    for (int index = 0; index < parts.size(); index++) {
      JsonNode part = parts.get(index);
      long bytes = part.path("bytes").asLong();
      if (part.has("place")) {
        request.receiveFile(in, part, bytes, chunk);
      } else {
        request.numbers.put(index, receiveNumbers(in, bytes, chunk));
      }
    }
    return request;
  }

  /** A part with a {@code file} is one of several in a folder, such as a model's. */
  private void receiveFile(DataInputStream in, JsonNode part, long bytes, byte[] chunk) {
    Path place =
        places.computeIfAbsent(
            part.path("place").asText(), key -> inputs.reserve(part.path("name").asText()));
    Inputs.write(
        part.has("file") ? place.resolve(part.path("file").asText()) : place,
        out -> {
          for (long left = bytes; left > 0; left -= chunk.length) {
            int length = (int) Math.min(left, chunk.length);
            in.readFully(chunk, 0, length);
            out.write(chunk, 0, length);
          }
        });
  }

  private static double[] receiveNumbers(DataInputStream in, long bytes, byte[] chunk)
      throws IOException {
    double[] values = new double[Math.toIntExact(bytes / Double.BYTES)];
    for (int done = 0; done < values.length; ) {
      int count = Math.min(values.length - done, chunk.length / Double.BYTES);
      in.readFully(chunk, 0, count * Double.BYTES);
      ByteBuffer.wrap(chunk)
          .order(ByteOrder.LITTLE_ENDIAN)
          .asDoubleBuffer()
          .get(values, done, count);
      done += count;
    }
    return values;
  }

  /** Returns a field of the header. */
  JsonNode get(String key) {
    return header.path(key);
  }

  /** Returns the options as {@link Analysis#with} takes them. */
  Map<String, Object> options() {
    Map<String, Object> options = new LinkedHashMap<>();
    get("options").forEachEntry((name, value) -> options.put(name, value(value)));
    return options;
  }

  /** Hands over the numbers of a part, which can be done once. */
  double[] take(JsonNode part) {
    return requireNonNull(numbers.remove(part.asInt()));
  }

  /** Returns where a file, or a folder of them, was put. */
  Path place(JsonNode value) {
    return requireNonNull(places.get(value.path("place").asText()));
  }

  /** Returns a matrix whose rows lie one after another in a part. */
  MatrixView matrix(String key) {
    double[] values = take(get(key).path("part"));
    int columns = get(key).path("columns").asInt();
    return new MatrixView(
            key, values.length / columns, columns, (row, column) -> values[row * columns + column])
        .named(Json.texts(get(key).path("names")));
  }

  private Object value(JsonNode value) {
    if (value.isArray()) {
      return value.valueStream().map(this::value).toList();
    }
    if (!value.isObject()) {
      return value.isBoolean()
          ? value.booleanValue()
          : value.isNumber() ? value.numberValue() : value.asText();
    }
    return switch (value.path("kind").asText()) {
      case "file" -> place(value);
      case "spikes" -> new SentRecording(value, this);
      case "table" -> table(value);
      case "map" -> {
        Map<String, Object> entries = new LinkedHashMap<>();
        value.path("entries").forEachEntry((key, entry) -> entries.put(key, value(entry)));
        yield entries;
      }
      default -> throw new IllegalStateException("a value of no known kind: " + value.path("kind"));
    };
  }

  private DataTable table(JsonNode value) {
    DataTable table = DataTable.empty();
    for (JsonNode column : value.path("columns")) {
      String name = column.path("name").asText();
      table =
          column.has("texts")
              ? table.with(name, Json.texts(column.path("texts")))
              : table.with(name, take(column.path("part")));
    }
    return table;
  }

  @Override
  public void close() {
    inputs.close();
  }
}
