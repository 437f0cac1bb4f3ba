package org.spikewire.job.reservoir;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spikewire.job.Heading;
import org.spikewire.job.Quantity;
import org.spikewire.train.reservoir.Setting;
import picocli.CommandLine.Option;

/** The size of a reservoir, and the settings of the circuit of adaptive exponential neurons. */
@Heading(NetworkOptions.HEADING)
final class CircuitOptions {
  @Option(
      names = "--neurons",
      paramLabel = "N",
      order = 50,
      description = "Default: 10000 for symbols, 1000 for your data, 500 with --kind adex.")
  @Nullable Integer neurons;

  @Option(
      names = "--gamma",
      paramLabel = "G",
      order = 51,
      description =
          "Inhibitory over excitatory weight. Default: 15 direct, 11 indirect, 4 with --kind adex.")
  @Nullable Double gamma;

  @Option(
      names = "--current",
      paramLabel = "CURRENT",
      order = 52,
      converter = Quantity.Picoamperes.class,
      description =
          "The input's strength, rho. Default: 1.5nA for symbols; tuned with --kind adex.")
  @Nullable Double current;

  @Option(
      names = "--stimulus",
      paramLabel = "TIME",
      order = 53,
      converter = Quantity.Milliseconds.class,
      description =
          "How long a symbol or a frame lasts. Default: 200ms for symbols; tuned with --kind adex.")
  @Nullable Double stimulus;

  /** The flags that only the circuit has. */
  static final List<String> FLAGS = List.of("--gamma", "--current", "--stimulus");

  /** Returns the circuit's settings that were given. */
  Map<Setting, Double> given() {
    Map<Setting, Double> given = new HashMap<>();
    Optional.ofNullable(gamma).ifPresent(value -> given.put(Setting.GAMMA, value));
    Optional.ofNullable(current).ifPresent(value -> given.put(Setting.GAIN_PA, value));
    Optional.ofNullable(stimulus).ifPresent(value -> given.put(Setting.FRAME_MS, value));
    return given;
  }
}
