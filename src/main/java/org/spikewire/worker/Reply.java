package org.spikewire.worker;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.output.Content;

/** The answer to a request: some fields, and named files. */
final class Reply {
  /** Bytes whose number is known before they are written. */
  record Part(long bytes, Content content) {}

  final Map<String, Object> fields = new LinkedHashMap<>();
  final Map<String, Part> files = new LinkedHashMap<>();

  Reply field(String key, Object value) {
    fields.put(key, value);
    return this;
  }

  /** Adds a file that is read only as it is sent. */
  Reply file(String name, Path file) {
    files.put(
        name,
        new Part(InputFiles.reading(file, () -> Files.size(file)), out -> Files.copy(file, out)));
    return this;
  }

  Reply file(String name, Content content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      content.writeTo(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    files.put(name, new Part(bytes.size(), bytes::writeTo));
    return this;
  }

  /** Adds little-endian doubles: those of each array, one array after another. */
  Reply numbers(String name, List<double[]> arrays) {
    long count = arrays.stream().mapToLong(array -> array.length).sum();
    files.put(
        name,
        new Part(
            count * Double.BYTES,
            out -> {
              for (double[] array : arrays) {
                ByteBuffer bytes =
                    ByteBuffer.allocate(array.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
                bytes.asDoubleBuffer().put(array);
                out.write(bytes.array());
              }
            }));
    return this;
  }
}
