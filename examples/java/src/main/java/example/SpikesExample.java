package example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.spikewire.io.Recordings;
import org.spikewire.measure.SpikeMeasures;
import org.spikewire.spikes.SpikeTrains;

/** Measures a recording, and writes a part of it. */
final class SpikesExample {
  private SpikesExample() {}

  static void run(SpikeTrains recorded) throws IOException {
    System.out.println("The first unit has a CV of " + SpikeMeasures.cv(recorded)[0]);

    SpikeTrains minute = recorded.slice(0, 60);
    Path file = Files.createTempFile("minute", ".npz");
    Recordings.write(minute, file);
    double[] distances = SpikeMeasures.vanRossum(minute, Recordings.read(file), 0.01);
    System.out.println("Its saved copy is at a distance of " + distances[0]);
    Files.delete(file);
  }
}
