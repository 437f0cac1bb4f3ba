package org.spikewire.train.reservoir;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.spikewire.Internal;
import org.spikewire.io.data.Sequences;
import org.spikewire.io.output.Json;
import org.spikewire.io.output.OutputFolder;
import org.spikewire.linalg.Matrices;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Numbers;
import org.spikewire.support.Require;
import org.spikewire.train.Model;
import org.spikewire.train.Provenance;
import org.spikewire.train.readout.StoredReadout;

/** A reservoir with its trained readout, as {@link SpikingReservoir} makes it. Immutable. */
public final class ReservoirModel implements Model {
  private final Reservoir reservoir;
  private final StoredReadout readout;

  /** Takes both parts. */
  @Internal
  public ReservoirModel(Reservoir reservoir, StoredReadout readout) {
    this.reservoir = reservoir;
    this.readout = readout;
  }

  /** Reads the folder that {@link #save} or the {@code reservoir} command wrote. */
  public static ReservoirModel load(Path folder) {
    return new ReservoirModel(
        Reservoir.read(folder.resolve(Reservoir.FILE)),
        StoredReadout.read(folder.resolve(StoredReadout.FILE)));
  }

  /** Writes the model's two files into a folder, replacing an earlier model's. */
  public void save(Path folder) {
    try (OutputFolder out =
        new OutputFolder(
            folder, List.of(Reservoir.FILE, StoredReadout.FILE), /* overwrite= */ true)) {
      addTo(out);
      out.commit();
    }
  }

  /** Adds the model's files to other outputs. */
  @Internal
  public void addTo(OutputFolder out) {
    out.add(Reservoir.FILE, reservoir.content());
    out.add(StoredReadout.FILE, readout.content());
  }

  /**
   * Returns for each frame of a series the forecast of the frame a horizon later, made from the
   * frames up to it. The first few dozen are poor, while the reservoir forgets its starting state.
   */
  public INDArray forecast(INDArray series) {
    Require.that(
        reservoir.horizon() > 0,
        "This model classifies sequences, and cannot forecast. Call classify.");
    return Matrices.of(outputs(series));
  }

  /** Returns the likeliest label of a sequence, which has a row for each frame. */
  public String classify(INDArray sequence) {
    Require.that(
        reservoir.horizon() == 0,
        "This model forecasts a series, and has no labels. Call forecast.");
    return readout.labels().get(Numbers.largest(outputs(sequence)[0]));
  }

  private double[][] outputs(INDArray input) {
    Sequences data =
        new Sequences(List.<double[][]>of(frames(input)), List.of(), List.of(), List.of())
            .alignedTo(reservoir.channels(), reservoir.centres().length, "the input");
    return readout.predict(MatrixView.of("the states", reservoir.states(data.frames()).rows()));
  }

  static double[][] frames(INDArray input) {
    return MatrixView.of("the input", Matrices.rows(input)).requireFinite().toArray();
  }

  /** Returns the reservoir. */
  @Internal
  public Reservoir reservoir() {
    return reservoir;
  }

  /** Returns the readout. */
  @Internal
  public StoredReadout readout() {
    return readout;
  }

  @Override
  public Provenance provenance() {
    Map<String, Object> settings =
        Json.object(
            "seed",
            reservoir.seed(),
            "neurons",
            reservoir.neurons(),
            "gamma",
            reservoir.gamma(),
            "frame_ms",
            reservoir.frameMs(),
            "gain_pa",
            reservoir.gainPa(),
            "horizon",
            reservoir.horizon());
    settings.putAll(readout.provenance().settings());
    return new Provenance("reservoir", settings, readout.provenance().dataChecksum());
  }
}
