package org.spikewire.job.reservoir;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.spikewire.job.Heading;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.train.reservoir.Kind;
import org.spikewire.train.reservoir.ReservoirTrainer;
import org.spikewire.train.reservoir.Setting;
import picocli.CommandLine.Option;

/** Which reservoir to train on a user's data. */
final class NetworkOptions {
  static final String HEADING = "The network";

  /** The flags that shape the network, and that a stored model has fixed. */
  static final List<String> FLAGS = List.of("--kind", "--jitter", "--fix", "--neurons");

  /** The kinds that a user may ask for. */
  enum Offered {
    SPIKING,
    RATE,
    ADEX
  }

  @Heading(HEADING)
  @Option(
      names = "--kind",
      paramLabel = "NAME",
      order = 30,
      description =
          "Your data: for your data, spiking (default); rate, an echo-state network; or adex, the"
              + " random circuit, which --gamma, --current and --stimulus also choose.")
  @Nullable Offered kind;

  @Heading(HEADING)
  @Option(
      names = "--jitter",
      paramLabel = "TIME",
      order = 31,
      converter = Quantity.Milliseconds.class,
      description =
          "Your data: the deviation of noise in the nonlinear neurons' spike times. Default: 0ms.")
  @Nullable Double jitter;

  @Heading(HEADING)
  @Option(
      names = "--fix",
      paramLabel = "NAME=VALUE",
      split = ",",
      order = 32,
      description = "Your data: settings not to tune, such as leak=0.3,radius=0.9.")
  Map<String, Double> fix = new LinkedHashMap<>();

  ReservoirTrainer trainer(Job job, CircuitOptions circuit) {
    Map<Setting, Double> fixed = circuit.given();
    Kind chosen =
        kind != null ? Kind.valueOf(kind.name()) : fixed.isEmpty() ? Kind.SPIKING : Kind.ADEX;
    if (chosen != Kind.ADEX) {
      job.refuse("is a setting of --kind adex", CircuitOptions.FLAGS);
    } else if (kind == null) {
      job.progress.note(
          "--gamma, --current and --stimulus choose --kind adex, which remembers only about two"
              + " frames. Leave them out for the spiking reservoir with a memory.");
    }
    if (chosen != Kind.SPIKING) {
      job.refuse("is a setting of --kind spiking", List.of("--jitter"));
    }
    Optional.ofNullable(jitter).ifPresent(value -> fixed.put(Setting.JITTER_MS, value));
    fix.forEach((key, value) -> fixed.put(Setting.named(key), value));
    return new ReservoirTrainer(
        chosen,
        circuit.neurons == null ? OptionalInt.empty() : OptionalInt.of(circuit.neurons),
        fixed,
        job.seed,
        job.threads);
  }
}
