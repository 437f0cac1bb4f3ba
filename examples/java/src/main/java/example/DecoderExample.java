package example;

import java.nio.file.Path;
import org.spikewire.api.Analysis;
import org.spikewire.api.Result;
import org.spikewire.io.Recordings;
import org.spikewire.spikes.SpikeTrains;

/** Trains a decoder of position on four minutes, and applies it to the fifth. */
final class DecoderExample {
  private DecoderExample() {}

  static void run() {
    SpikeTrains spikes = Recordings.read(Path.of("datasets/track/spikes.csv"));
    Path position = Path.of("datasets/track/position.csv");
    Result decoder =
        Analysis.of("readout fit")
            .with("recording", spikes)
            .with("behaviour", position)
            .with("stop", 240)
            .run();
    Result later =
        Analysis.of("readout predict")
            .with("model", decoder)
            .with("recording", spikes)
            .with("behaviour", position)
            .with("start", 240)
            .run();
    System.out.println("Position is decoded with R2 " + later.number("columns", "x_cm", "r2"));
  }
}
