package org.spikewire.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.spikewire.io.Recordings;
import org.spikewire.io.numpy.NpyArray;

/**
 * Runs the jobs that a JSON file lists through the public API alone, with every input as a value in
 * memory. The Python tests compare the results with those of the other two doors.
 */
public final class JavaDoor {
  private JavaDoor() {}

  /** Takes the file, and a folder in which each job's result gets its own. */
  public static void main(String[] args) throws IOException {
    Map<String, Result> results = new HashMap<>();
    for (JsonNode job : new ObjectMapper().readTree(new File(args[0]))) {
      Analysis analysis = Analysis.of(job.path("job").asText());
      for (Map.Entry<String, JsonNode> option : job.path("options").properties()) {
        analysis = analysis.with(option.getKey(), value(option.getValue(), results));
      }
      Result result = analysis.run();
      results.put(job.path("name").asText(), result);
      result.save(Path.of(args[1], job.path("name").asText()));
    }
  }

  private static Object value(JsonNode value, Map<String, Result> results) throws IOException {
    if (value.has("spikes")) {
      return Recordings.read(Path.of(value.get("spikes").asText()));
    }
    if (value.has("matrix")) {
      return NpyArray.open(Path.of(value.get("matrix").asText())).matrix().toArray();
    }
    if (value.has("table")) {
      DataTable texts = DataTable.parse(Files.readAllBytes(Path.of(value.get("table").asText())));
      DataTable table = DataTable.empty();
      for (String name : texts.names()) {
        table =
            name.equals("label")
                ? table.with(name, texts.texts(name))
                : table.with(name, texts.numbers(name));
      }
      return table;
    }
    if (value.has("result")) {
      return results.get(value.get("result").asText());
    }
    return value.isBoolean()
        ? value.asBoolean()
        : value.isNumber() ? value.numberValue() : value.asText();
  }
}
