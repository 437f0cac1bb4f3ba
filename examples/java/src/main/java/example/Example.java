package example;

import java.io.IOException;
import java.nio.file.Path;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.spikewire.infer.ConnectivityInference;
import org.spikewire.infer.Connectome;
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
    Connectome found = ConnectivityInference.defaults().infer(recorded);
    LinearReadout readout = Ridge.leaveOneOut().fit(states, targets);

    System.out.println(found.synapses().size() + " synapses");
    System.out.println("Five ones sum to " + readout.predict(Nd4j.ones(1, 5)).getDouble(0));

    ReservoirExample.run();
    EncoderExample.run();
    SpikesExample.run(recorded);
  }
}
