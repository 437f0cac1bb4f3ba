package org.spikewire.train.glm.model;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.FormatVersion;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.numpy.Npz;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.WrittenBy;
import org.spikewire.spikes.Spans;
import org.spikewire.train.Perceptron;
import org.spikewire.train.StoredProvenance;
import org.spikewire.train.glm.covariate.StoredCovariates;

/** A {@link GlmNetwork} as {@code model.npz} holds it. */
public final class NetworkFile {
  /** The file's name in a model's folder. */
  public static final String NAME = "model.npz";

  private static final int VERSION = 1;
  private static final String LAYER = "correction";

  private NetworkFile() {}

  /** Returns the file of a model's folder, or the file itself. */
  public static Path in(Path place) {
    return Files.isDirectory(place) ? place.resolve(NAME) : place;
  }

  /** Returns the file's content. */
  public static Content content(GlmNetwork network) {
    Layout layout = network.layout();
    Map<String, Content> arrays = new HashMap<>(StoredUnits.arrays(network.units()));
    arrays.putAll(StoredCovariates.arrays(layout.covariates(), network.signals()));
    arrays.put("format_version", NpyContent.vector(VERSION));
    arrays.put("provenance", StoredProvenance.content(network.provenance()));
    arrays.put("units", NpyContent.names(layout.names().toArray(String[]::new)));
    arrays.put("dt_s", NpyContent.vector(layout.dt()));
    arrays.put("rates_hz", NpyContent.vector(layout.rates()));
    for (int pool = 0; pool < layout.pools().length; pool++) {
      arrays.put(
          "pool" + pool,
          NpyContent.vector(Arrays.stream(layout.pools()[pool]).asDoubleStream().toArray()));
    }
    arrays.put("limits", NpyContent.matrix(network.brakes().limits()));
    arrays.put("floors", NpyContent.matrix(network.brakes().floors()));
    arrays.put("time_s", NpyContent.matrix(network.time().rows()));
    arrays.put("spikes", NpyContent.vector(network.spikes()));
    List<double[][]> layers = network.correction().map(c -> c.network().layers()).orElse(List.of());
    for (int layer = 0; layer < layers.size(); layer++) {
      arrays.put(LAYER + layer, NpyContent.matrix(layers.get(layer)));
    }
    arrays.putAll(WrittenBy.arrays());
    return Npz.content(arrays);
  }

  /** Reads the file. */
  public static GlmNetwork read(Path file) {
    BadInputException foreign =
        new BadInputException(
            file,
            "this is no point-process network. Name the folder that a fit with the method glm"
                + " wrote.");
    if (!Files.exists(file) || !Npz.isZip(file)) {
      throw foreign;
    }
    try (Npz archive = Npz.open(file)) {
      if (!archive.names().contains("term_kinds") || !archive.names().contains("limits")) {
        throw foreign;
      }
      FormatVersion.require(file, archive.get("format_version").numbers(), VERSION);
      return tried(read(file, archive));
    } catch (BadInputException e) {
      throw e;
    } catch (IllegalArgumentException | IndexOutOfBoundsException | NoSuchElementException e) {
      throw new BadInputException(file, "its arrays do not fit together. Fit it again.");
    }
  }

  private static GlmNetwork read(Path file, Npz archive) {
    Layout layout =
        new Layout(
            archive.get("units").texts(),
            archive.get("dt_s").numbers()[0],
            archive.get("rates_hz").numbers(),
            IntStream.iterate(0, pool -> archive.names().contains("pool" + pool), pool -> pool + 1)
                .mapToObj(pool -> archive.get("pool" + pool).numbers())
                .map(units -> Arrays.stream(units).mapToInt(unit -> (int) unit).toArray())
                .toArray(int[][]::new),
            StoredCovariates.covariates(archive));
    return new GlmNetwork(
        layout,
        StoredUnits.read(archive, layout),
        archive.names().contains(LAYER + 0)
            ? Optional.of(
                new Correction(Perceptron.read(file, archive.names(), archive::get, LAYER)))
            : Optional.empty(),
        new Brakes(matrix(archive, "limits"), matrix(archive, "floors")),
        StoredCovariates.signals(archive),
        Spans.ofRows(matrix(archive, "time_s")),
        archive.get("spikes").numbers(),
        StoredProvenance.read(archive.get("provenance").texts()));
  }

  private static double[][] matrix(Npz archive, String name) {
    return archive.get(name).matrix().requireFinite().toArray();
  }

  /** Returns the network if its sizes agree and it can take a step. */
  private static GlmNetwork tried(GlmNetwork network) {
    int units = network.layout().units();
    double[][] limits = network.brakes().limits();
    if (network.units().size() != units
        || network.spikes().length != units
        || limits.length != units + 1
        || limits[0].length != Brakes.SCALES.size()
        || network.time().isEmpty()
        || !(network.layout().dt() > 0)) {
      throw new IllegalArgumentException("sizes differ");
    }
    FreeRun.of(network, 1, true, 0, Progress.NONE);
    return network;
  }
}
