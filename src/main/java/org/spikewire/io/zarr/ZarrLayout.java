package org.spikewire.io.zarr;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spikewire.io.tree.Codecs;

/**
 * How an array is stored, in the terms of Zarr 3, to which those of Zarr 2 are translated.
 *
 * @param chunk the shape of what one file holds
 * @param type as NumPy spells it, such as {@code <f8}; {@link #TEXT} for text of variable length
 * @param codecs in the order in which they were applied
 * @param prefix what stands before the numbers in a file's name
 */
record ZarrLayout(
    int[] shape,
    int[] chunk,
    String type,
    JsonNode fill,
    List<Codec> codecs,
    String prefix,
    String separator) {
  static final String TEXT = "|O";

  record Codec(String name, JsonNode settings) {
    /** Reads a list of Zarr 3. */
    static List<Codec> all(JsonNode list) {
      return list.valueStream()
          .map(
              codec ->
                  new Codec(
                      nameOf(codec).replaceFirst("^numcodecs\\.", ""), codec.path("configuration")))
          .toList();
    }
  }

  static ZarrLayout of(JsonNode array) throws Codecs.Unsupported {
    return array.has("dtype") ? version2(array) : version3(array);
  }

  static int[] sizes(JsonNode list) {
    return list.valueStream()
        .mapToInt(size -> size.canConvertToInt() ? size.asInt() : -1)
        .toArray();
  }

  /** Anything that has a name and settings may be given by its name alone. */
  private static String nameOf(JsonNode named) {
    return (named.isObject() ? named.path("name") : named).asText();
  }

  private static ZarrLayout version2(JsonNode array) throws Codecs.Unsupported {
    int[] shape = sizes(array.path("shape"));
    if (array.path("dtype").isArray()) {
      throw new Codecs.Unsupported("records");
    }
    List<Codec> codecs = new ArrayList<>();
    if (array.path("order").asText().equals("F")) {
      ObjectNode settings = JsonNodeFactory.instance.objectNode();
      IntStream.iterate(shape.length - 1, axis -> axis >= 0, axis -> axis - 1)
          .forEach(settings.putArray("order")::add);
      codecs.add(new Codec("transpose", settings));
    }
    array.path("filters").forEach(each -> codecs.add(new Codec(each.path("id").asText(), each)));
    if (array.path("compressor").isObject()) {
      codecs.add(new Codec(array.at("/compressor/id").asText(), array.path("compressor")));
    }
    return new ZarrLayout(
        shape,
        sizes(array.path("chunks")),
        array.path("dtype").asText(),
        array.path("fill_value"),
        codecs,
        "",
        array.path("dimension_separator").asText().equals("/") ? "/" : ".");
  }

  private static ZarrLayout version3(JsonNode array) throws Codecs.Unsupported {
    if (!nameOf(array.path("chunk_grid")).equals("regular")) {
      throw new Codecs.Unsupported("chunks of differing sizes");
    }
    if (!array.path("storage_transformers").isEmpty()) {
      throw new Codecs.Unsupported(nameOf(array.path("storage_transformers").path(0)));
    }
    boolean old = nameOf(array.path("chunk_key_encoding")).equals("v2");
    String separator = array.at("/chunk_key_encoding/configuration/separator").asText();
    return new ZarrLayout(
        sizes(array.path("shape")),
        sizes(array.at("/chunk_grid/configuration/chunk_shape")),
        numpyType(array.path("data_type")),
        array.path("fill_value"),
        Codec.all(array.path("codecs")),
        old ? "" : "c",
        separator.matches("[./]") ? separator : old ? "." : "/");
  }

  private static String numpyType(JsonNode type) throws Codecs.Unsupported {
    String name = nameOf(type);
    int bytes = type.at("/configuration/length_bytes").asInt();
    if (name.matches("(u?int|float)\\d{1,2}")) {
      return "<" + name.charAt(0) + Integer.parseInt(name.replaceAll("\\D", "")) / Byte.SIZE;
    }
    return switch (name) {
      case "bool" -> "|b1";
      case "string", "bytes", "variable_length_bytes" -> TEXT;
      case "fixed_length_utf32" -> "<U" + bytes / 4;
      case "null_terminated_bytes" -> "|S" + bytes;
      default -> throw new Codecs.Unsupported("the type " + name);
    };
  }

  /** Returns the name of the file that holds a place in the array. */
  String key(long[] place) {
    if (place.length == 0) {
      return prefix.isEmpty() ? "0" : prefix;
    }
    return IntStream.range(0, place.length)
        .mapToObj(axis -> Long.toString(place[axis] / chunk[axis]))
        .collect(Collectors.joining(separator, prefix.isEmpty() ? "" : prefix + separator, ""));
  }

  /** Returns whether an element that is not stored is 0, or empty text. */
  boolean fillsWithZero() {
    return fill.asText().matches("0(\\.0)?|false|null|");
  }

  static int product(int[] sizes) {
    return Arrays.stream(sizes).reduce(1, Math::multiplyExact);
  }
}
