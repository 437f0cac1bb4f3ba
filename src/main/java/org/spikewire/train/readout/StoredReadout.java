package org.spikewire.train.readout;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.Progress;
import org.spikewire.io.input.FormatVersion;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.numpy.Npz;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.WrittenBy;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Text;
import org.spikewire.train.Perceptron;
import org.spikewire.train.Provenance;
import org.spikewire.train.StoredProvenance;

/**
 * A readout as {@code readout.npz} holds it.
 *
 * @param labels the class of each output; none for a regression
 */
@Internal
public record StoredReadout(
    Perceptron layers, double[] centres, List<String> labels, Provenance provenance)
    implements Readout {
  /** The file's name in a model's folder. */
  public static final String FILE = "readout.npz";

  /** The setting that holds the names of the states, one a line. */
  static final String COLUMNS = "columns";

  private static final int VERSION = 1;

  /** Takes a readout with its classes. */
  public static StoredReadout of(Readout readout, List<String> labels) {
    return new StoredReadout(readout.layers(), readout.centres(), labels, readout.provenance());
  }

  /** Reads a model's folder, or its file. */
  public static StoredReadout read(Path place) {
    Path file = Files.isDirectory(place) ? place.resolve(FILE) : place;
    if (!Npz.isZip(file)) {
      throw new BadInputException(
          file, "this is no model. Name the folder that readout fit wrote.");
    }
    try (Npz archive = Npz.open(file)) {
      FormatVersion.require(file, archive.get("format_version").numbers(), VERSION);
      Perceptron layers = Perceptron.read(file, archive.names(), archive::get, "layer");
      double[] centres = archive.get("centres").numbers();
      List<String> labels = archive.get("labels").texts();
      List<String> made = archive.get("provenance").texts();
      if (centres.length != layers.inputs()
          || made.size() % 2 != 0
          || made.isEmpty()
          || !(labels.isEmpty() || labels.size() == layers.apply(centres).length)) {
        throw new BadInputException(file, "its arrays do not fit together. Train it again.");
      }
      return new StoredReadout(layers, centres, labels, StoredProvenance.read(made));
    }
  }

  /** Returns states in the order trained on, if both they and those had names. */
  public MatrixView aligned(MatrixView states, Progress progress) {
    List<String> trained =
        provenance.settings().getOrDefault(COLUMNS, "").toString().lines().toList();
    MatrixView ordered = states.inOrder(trained);
    if (!trained.isEmpty() && !ordered.names().isEmpty() && !ordered.names().equals(trained)) {
      progress.note(
          states.source()
              + " has the columns "
              + Text.some(states.names())
              + ", and the model was trained on "
              + Text.some(trained)
              + ". They are matched by position.");
    }
    return ordered;
  }

  /** Returns the file's content. */
  public Content content() {
    Map<String, Content> arrays =
        new HashMap<>(
            Map.of(
                "format_version",
                NpyContent.vector(VERSION),
                "centres",
                NpyContent.vector(centres),
                "labels",
                NpyContent.names(labels.toArray(String[]::new)),
                "provenance",
                StoredProvenance.content(provenance)));
    for (int l = 0; l < layers.layers().size(); l++) {
      arrays.put("layer" + l, NpyContent.matrix(layers.layers().get(l)));
    }
    arrays.putAll(WrittenBy.arrays());
    return Npz.content(arrays);
  }
}
