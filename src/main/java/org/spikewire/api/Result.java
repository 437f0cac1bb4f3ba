package org.spikewire.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.io.Recordings;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.numpy.NpyArray;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.FolderLock;
import org.spikewire.io.output.Json;
import org.spikewire.io.output.OutputFolder;
import org.spikewire.job.ReportingCommand;
import org.spikewire.report.RunRecord;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/**
 * What a job found: its verdict, its summary, its tables and arrays, and its report. They are the
 * files that the command line writes, by their names without the ending. A result that holds a
 * model can be given to the next {@link Analysis} as its {@code model}.
 */
public final class Result {
  /** How far a result can be used. */
  public enum Trust {
    /** The method's own checks pass on this data, and it beats the strongest rival that was run. */
    GOOD,
    /** Part of the result stands. The verdict says which part does not, and what to do. */
    DOUBTFUL,
    /** The result should not be used. The verdict says why. */
    FAILED
  }

  private final ResultFiles files;
  private final Trust trust;
  private final String verdict;
  private final boolean complete;

  Result(ResultFiles files, Trust trust, String verdict, boolean complete) {
    this.files = files;
    this.trust = trust;
    this.verdict = verdict;
    this.complete = complete;
  }

  /**
   * Opens the folder that a job wrote, through any door and in any release. Its files are read when
   * they are asked for.
   *
   * @param folder a folder with a {@code summary.json}
   * @return the result. The first release gave no trust, and its results count as doubtful.
   * @throws BadInputException if the summary is missing, damaged or from a later release
   */
  public static Result load(Path folder) {
    JsonNode summary = Json.read(folder.resolve(ReportingCommand.SUMMARY), RunRecord.VERSION);
    List<String> names =
        InputFiles.list(folder, InputFiles.MOST_FILES).stream()
            .filter(Files::isRegularFile)
            .map(InputFiles::name)
            .filter(name -> !name.startsWith("."))
            .toList();
    return new Result(
        new ResultFiles.InFolder(folder, names),
        Arrays.stream(Trust.values())
            .filter(each -> Text.label(each).equals(summary.path("trust").asText()))
            .findFirst()
            .orElse(Trust.DOUBTFUL),
        summary.path("verdict").asText(),
        /* complete= */ true);
  }

  Result inMemory() {
    return files instanceof ResultFiles.InFolder stored
        ? new Result(stored.loaded(), trust, verdict, complete)
        : this;
  }

  /** {@return how far the result can be used} */
  public Trust trust() {
    return trust;
  }

  /** {@return what was found and what to do about it, in a few sentences} */
  public String verdict() {
    return verdict;
  }

  /** {@return the verdict's cautions, and then all that was assumed or left out} */
  public List<String> notes() {
    return Json.texts(json().path("notes"));
  }

  /** {@return {@code summary.json} as maps, lists, numbers and texts, with null for no number} */
  public Map<String, Object> summary() {
    return asMap(bytes(ReportingCommand.SUMMARY));
  }

  static Map<String, Object> asMap(byte[] json) {
    return InputFiles.reading(
        ReportingCommand.SUMMARY,
        () -> new ObjectMapper().readValue(json, new TypeReference<Map<String, Object>>() {}));
  }

  /**
   * Returns a number of the summary.
   *
   * @param keys the keys that lead to it, such as {@code "holdout", "r2"}
   * @return the number, or NaN if the job could not work it out
   * @throws BadInputException if there is no number at these keys
   */
  public double number(String... keys) {
    JsonNode node = json();
    for (String key : keys) {
      Require.that(
          node.has(key),
          "The summary has no key "
              + Text.brief(key)
              + " there, only "
              + String.join(", ", node.propertyStream().map(Map.Entry::getKey).toList())
              + ".");
      node = node.get(key);
    }
    Require.that(
        node.isNumber() || node.isNull(),
        "The summary's " + String.join(".", keys) + " is no number.");
    return node.isNull() ? Double.NaN : node.asDouble();
  }

  /** {@return the report, as a page of HTML that needs no other file} */
  public String report() {
    return new String(bytes(ReportingCommand.REPORT), UTF_8);
  }

  /** {@return the names of all its files, such as {@code edges.csv}} */
  public List<String> files() {
    return files.names();
  }

  /**
   * Returns one of its tables.
   *
   * @param name such as {@code edges} for {@code edges.csv}
   * @return the table
   * @throws BadInputException if the result has no such table
   */
  public DataTable table(String name) {
    return DataTable.parse(bytes(name + ".csv"));
  }

  /**
   * Returns one of its arrays.
   *
   * @param name such as {@code weights} for {@code weights.npy}
   * @return its rows; a vector is one column
   * @throws BadInputException if the result has no such array
   */
  public double[][] array(String name) {
    String file = name + ".npy";
    byte[] bytes = bytes(file);
    return InputFiles.reading(
            file, () -> NpyArray.read(new ByteArrayInputStream(bytes), bytes.length, file))
        .matrix()
        .toArray();
  }

  /**
   * Returns one of its recordings.
   *
   * @param name such as {@code spikes} for {@code spikes.csv} or {@code spikes.npz}
   * @return the spikes
   * @throws BadInputException if the result has no such recording
   */
  public SpikeTrains recording(String name) {
    String file = require(files().contains(name + ".npz") ? name + ".npz" : name + ".csv");
    try (Inputs scratch = Inputs.temporary()) {
      Path place = scratch.reserve(file);
      Inputs.write(place, files.content(file));
      return Recordings.read(place);
    }
  }

  /**
   * Writes the folder that the command line writes. All files appear together, or none.
   *
   * @param folder a folder, which is made if need be
   * @throws BadInputException if it holds one of the files already, or cannot be written to
   */
  public void save(Path folder) {
    save(folder, /* overwrite= */ false);
  }

  /**
   * Writes the folder that the command line writes. All files appear together, or none.
   *
   * @param folder a folder, which is made if need be
   * @param overwrite whether files of the same names are replaced
   * @throws BadInputException if a file may not be replaced, or the folder cannot be written to
   */
  public void save(Path folder, boolean overwrite) {
    try (FolderLock lock = FolderLock.take(folder);
        OutputFolder out = new OutputFolder(lock.folder(), files(), overwrite)) {
      files().forEach(name -> out.add(name, files.content(name)));
      out.commit();
    } catch (BadInputException refusal) {
      throw new BadInputException(OptionNames.in(String.valueOf(refusal.getMessage())));
    }
  }

  /** Returns the folder of its files, unless they are in memory. */
  @Internal
  public Optional<Path> folder() {
    return files instanceof ResultFiles.InFolder stored
        ? Optional.of(stored.folder())
        : Optional.empty();
  }

  /** Returns false if the outputs stand, but the work was stopped or failed in part. */
  @Internal
  public boolean isComplete() {
    return complete;
  }

  private JsonNode json() {
    return InputFiles.reading(
        ReportingCommand.SUMMARY,
        () -> new ObjectMapper().readTree(bytes(ReportingCommand.SUMMARY)));
  }

  private byte[] bytes(String file) {
    Content content = files.content(require(file));
    return InputFiles.reading(
        file,
        () -> {
          ByteArrayOutputStream out = new ByteArrayOutputStream();
          content.writeTo(out);
          return out.toByteArray();
        });
  }

  private String require(String file) {
    Require.that(
        files().contains(file),
        "This result has no " + Text.brief(file) + ", only " + String.join(", ", files()) + ".");
    return file;
  }

  /** {@return the verdict and the trust} */
  @Override
  public String toString() {
    return verdict + " Trust: " + Text.label(trust);
  }
}
