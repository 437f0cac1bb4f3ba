package example;

import java.io.IOException;
import java.nio.file.Path;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.spikewire.api.Analysis;
import org.spikewire.api.Result;
import org.spikewire.io.Recordings;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.train.readout.LinearReadout;
import org.spikewire.train.readout.Ridge;

/** Infers a connectome and trains a readout, then runs the other examples. */
public final class Example {
  private Example() {}

  public static void main(String[] args) throws IOException {
    INDArray states = Nd4j.randn(200, 5);
    INDArray targets = states.sum(true, 1);

    SpikeTrains recorded = Recordings.read(Path.of("datasets/circuit/spikes.npz"));
    Result found = Analysis.infer(recorded).with("fdr", 0.01).run();
    LinearReadout readout = Ridge.leaveOneOut().fit(states, targets);

    System.out.println(found.verdict() + " Trust: " + found.trust());
    System.out.println("Five ones sum to " + readout.predict(Nd4j.ones(1, 5)).getDouble(0));

    DecoderExample.run();
    ReservoirExample.run();
    EncoderExample.run();
    SpikesExample.run(recorded);
  }
}
