package org.spikewire.api;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.io.data.UnitLists;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.AtomicFiles;
import org.spikewire.io.output.Content;
import org.spikewire.job.RecordingSource;
import org.spikewire.linalg.Matrices;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Require;
import org.spikewire.support.Text;

/**
 * The data that a program gave one job. A recording stays in memory. Other values become files in a
 * private folder, so that they are read and checked by the same code as a user's files. Closing
 * deletes the folder.
 */
@Internal
public final class Inputs implements AutoCloseable {
  /** The options whose readers take a table in binary. The others take it as exact text. */
  private static final Set<String> TIMED_TABLES =
      Set.of("behaviour", "events", "epochs", "epochs_file", "train", "test");

  private final Path folder;
  private final Path workingFolder;
  private final Map<Path, RecordingSource> recordings = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  /**
   * Keeps its files in a new folder within {@code parent}. Relative paths start at {@code
   * workingFolder}.
   */
  public Inputs(Path parent, Path workingFolder) {
    try {
      this.folder = Files.createTempDirectory(parent, "spikewire-");
    } catch (IOException e) {
      throw new UncheckedIOException(parent + ": no temporary folder could be made there.", e);
    }
    this.workingFolder = workingFolder;
  }

  /** Keeps its files among the system's temporary ones. */
  static Inputs temporary() {
    return new Inputs(Path.of(System.getProperty("java.io.tmpdir")), Path.of(""));
  }

  /** Returns an unused place in the private folder, which messages call {@code name}. */
  public Path reserve(String name) {
    String free = name;
    for (int number = 2; !taken.add(free); number++) {
      free = name + " " + number;
    }
    return folder.resolve(free);
  }

  /** Returns the place from which a job can read a value. */
  Path place(String name, Object value) {
    if (value instanceof Path || value instanceof File || value instanceof String) {
      try {
        return workingFolder.resolve(value.toString());
      } catch (InvalidPathException e) {
        throw new BadInputException("`" + name + "` is no name of a file: " + e.getReason() + ".");
      }
    }
    Path place = reserve(name);
    if (value instanceof SpikeTrains spikes) {
      recordings.put(place, RecordingSource.of(spikes));
    } else if (value instanceof RecordingSource source) {
      recordings.put(place, source);
    } else if (value instanceof Result result) {
      result.save(place);
    } else {
      write(place, content(name, value));
    }
    return place;
  }

  private static Content content(String name, Object value) {
    if (value instanceof DataTable table) {
      return TIMED_TABLES.contains(name) ? table.npz() : table.csv();
    }
    if (value instanceof double[] numbers) {
      return NpyContent.vector(numbers);
    }
    if (value instanceof double[][] rows) {
      return matrix(name, rows);
    }
    if (value instanceof Collection<?> items
        && items.stream().allMatch(item -> item instanceof String || item instanceof Number)) {
      List<String> texts = items.stream().map(Object::toString).toList();
      return name.equals("inhibitory")
          ? UnitLists.content(Stream.concat(Stream.of("unit"), texts.stream()).toList())
          : NpyContent.names(texts.toArray(String[]::new));
    }
    if (value instanceof INDArray array) {
      return matrix(name, Matrices.rows(array));
    }
    throw new BadInputException(
        "`"
            + name
            + "` takes a file, a recording, an array, a table or an earlier result, and this is"
            + " none of them.");
  }

  private static Content matrix(String name, double[][] rows) {
    Require.that(rows.length > 0, "`" + name + "` has no rows.");
    for (int row = 1; row < rows.length; row++) {
      if (rows[row].length != rows[0].length) {
        throw new BadInputException(
            name,
            "row "
                + row
                + " has "
                + Text.count(rows[row].length, "number")
                + ", but row 0 has "
                + rows[0].length
                + ". Give rows of one length.");
      }
    }
    return NpyContent.matrix(rows);
  }

  /** Writes a private file. Nothing is lost if a crash leaves it in part, so it is not synced. */
  public static void write(Path file, Content content) {
    try {
      Files.createDirectories(requireNonNull(file.getParent()));
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
        content.writeTo(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          file + ": it could not be written (" + e.getMessage() + ").", e);
    }
  }

  /** Returns the recording that a place stands for, if it is in memory. */
  public Optional<RecordingSource> recordingAt(Path place) {
    return Optional.ofNullable(recordings.get(place));
  }

  /** Returns a message, a page or JSON without the private folder in front of the inputs' names. */
  String withoutFolder(String text) {
    String prefix = folder + File.separator;
    return text.replace(prefix, "").replace(prefix.replace("\\", "\\\\"), "");
  }

  @Override
  public void close() {
    try {
      AtomicFiles.delete(folder);
    } catch (UncheckedIOException stillMapped) {
      // Windows keeps a file while it is mapped. The result stands all the same.
    }
  }
}
