package example;

import java.util.stream.DoubleStream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.spikewire.train.reservoir.ReservoirModel;
import org.spikewire.train.reservoir.SpikingReservoir;

/** Forecasts a chaotic series with a spiking reservoir. */
final class ReservoirExample {
  private ReservoirExample() {}

  static void run() {
    ReservoirModel model =
        SpikingReservoir.defaults().withNeurons(100).forecaster(logisticMap(0.3, 1000), 1);
    INDArray unseen = logisticMap(0.71, 101);
    // Row k forecasts frame k + 1 from the frames up to k.
    double forecast = model.forecast(unseen).getDouble(99, 0);
    System.out.println("The forecast misses by " + Math.abs(forecast - unseen.getDouble(100)));
  }

  private static INDArray logisticMap(double start, int frames) {
    return Nd4j.createFromArray(
        DoubleStream.iterate(start, x -> 4 * x * (1 - x)).limit(frames).toArray());
  }
}
