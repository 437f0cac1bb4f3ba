package org.spikewire.train;

import java.util.List;
import java.util.Optional;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.spikewire.Internal;
import org.spikewire.network.lif.GaussianDrive;
import org.spikewire.network.lif.LifNetwork;

/** A network of integrate-and-fire neurons that was fitted to a recording. */
public interface FittedNetwork extends Model {
  /** Returns the units' names, in the order of the weights' rows and columns. */
  List<String> names();

  /** Returns the network, ready to simulate. */
  LifNetwork network();

  /** Returns the drive that the trainer made up, if the data had none. */
  @Internal
  Optional<GaussianDrive> ownDrive();

  /** Returns a copy of the weights {@code W[post, pre]}, in mV. */
  default INDArray weights() {
    return network().weights();
  }
}
