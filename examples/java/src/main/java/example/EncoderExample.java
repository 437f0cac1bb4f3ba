package example;

import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.spikewire.train.encoder.EncodingNetwork;
import org.spikewire.train.encoder.PopulationEncoder;

/** Builds a spiking network that computes dx/dt = −5x + c, and tries it on another input. */
final class EncoderExample {
  private EncoderExample() {}

  static void run() {
    EncodingNetwork network =
        PopulationEncoder.defaults()
            .withNeurons(100)
            .withDynamics(Nd4j.createFromArray(new double[][] {{-5}}))
            .withDelayMs(1)
            .fit(sine(2));
    EncodingNetwork.Run run = network.run(sine(3));
    System.out.println("R2 is " + run.r2() + " with " + run.spikes().spikes() + " spikes");
  }

  /** One second, in steps of 0.1 ms. */
  private static INDArray sine(double hz) {
    return Nd4j.createFromArray(
        IntStream.range(0, 10_000)
            .mapToDouble(step -> Math.sin(2 * Math.PI * hz * step / 10_000))
            .toArray());
  }
}
