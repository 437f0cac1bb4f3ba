package org.spikewire.experiment.recipe;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.support.Text;

/** One table of a recipe. Each fault names the key, and a key that is not expected is one. */
final class TomlTable {
  private final JsonNode node;
  private final String place;

  TomlTable(JsonNode node, String place) {
    this.node = node;
    this.place = place;
    if (!node.isObject() && !node.isMissingNode()) {
      throw fault("this must be a table of keys and values.");
    }
  }

  BadInputException fault(String cause) {
    return new BadInputException(place, cause);
  }

  TomlTable allowing(String... known) {
    for (String key : keys()) {
      if (!List.of(known).contains(key)) {
        throw fault(
            "the key "
                + Text.brief(key)
                + " is unknown. The keys here are "
                + String.join(", ", known)
                + ".");
      }
    }
    return this;
  }

  List<String> keys() {
    return node.properties().stream().map(Map.Entry::getKey).toList();
  }

  String required(String key) {
    if (!node.has(key)) {
      throw fault("the key " + key + " is missing.");
    }
    return text(key, "");
  }

  String text(String key, String otherwise) {
    return node.has(key) ? scalar(node.path(key), key) : otherwise;
  }

  long whole(String key, long otherwise) {
    if (node.has(key)
        && !(node.path(key).isIntegralNumber() && node.path(key).canConvertToLong())) {
      throw fault(key + " must be a whole number.");
    }
    return node.path(key).asLong(otherwise);
  }

  boolean flag(String key, boolean otherwise) {
    if (node.has(key) && !node.path(key).isBoolean()) {
      throw fault(key + " must be true or false.");
    }
    return node.path(key).asBoolean(otherwise);
  }

  /** Returns a list, or one value as a list of one. */
  List<String> texts(String key) {
    JsonNode value = node.path(key);
    return value.isArray() || value.isMissingNode()
        ? value.valueStream().map(item -> scalar(item, key)).toList()
        : List.of(scalar(value, key));
  }

  Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    keys().forEach(key -> values.put(key, required(key)));
    return values;
  }

  TomlTable table(String key) {
    return new TomlTable(node.path(key), place + ", [" + key + "]");
  }

  List<TomlTable> tables(String key) {
    JsonNode list = node.path(key);
    if (!list.isArray() && !list.isMissingNode()) {
      throw fault(key + " must be a list of tables: write [[" + key + "]].");
    }
    return IntStream.range(0, list.size())
        .mapToObj(i -> new TomlTable(list.get(i), place + ", " + key + " " + (i + 1)))
        .toList();
  }

  private String scalar(JsonNode value, String key) {
    if (!value.isValueNode()) {
      throw fault(key + " must be text or a number.");
    }
    return value.isFloatingPointNumber()
        ? Text.exact(value.asDouble())
        : value.asText().replace("\r\n", "\n");
  }
}
