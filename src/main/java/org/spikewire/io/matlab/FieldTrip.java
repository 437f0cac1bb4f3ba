package org.spikewire.io.matlab;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.raw.ArraySpikes;
import org.spikewire.io.raw.ColumnSpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.Text;

/**
 * Reads FieldTrip's struct of spikes, which has a cell for each {@code label} in its fields. As it
 * comes from the recording system, {@code timestamp} counts that system's ticks. Once it is cut
 * into trials, {@code time} is in seconds from the trigger of each spike's {@code trial}, and
 * {@code trialtime} has each trial's start and end.
 */
record FieldTrip(MatlabPlaces places, Path file, Progress progress) {
  /** Returns the spikes, if the place that is wanted is or holds such a struct. */
  Optional<RawSpikes> read() {
    List<String> structs =
        places.all().stream()
            .filter(place -> MatlabPlaces.lastName(place).matches("time|timestamp"))
            .filter(
                place -> places.wanted.isEmpty() || (place + ".").startsWith(places.wanted + "."))
            .map(MatlabPlaces::parent)
            .distinct()
            .filter(this::isSpikes)
            .toList();
    if (structs.size() > 1) {
      throw new BadInputException(
          file,
          "it holds several of FieldTrip's structs of spikes: "
              + Text.some(structs)
              + ". Name one with `variable`.");
    }
    return structs.stream().findFirst().map(this::read);
  }

  private boolean isSpikes(String struct) {
    return places.has(field(struct, "label"))
        && places.all().stream().noneMatch(field(struct, "label")::equals)
        && (hasTrials(struct) || places.inCells(field(struct, "timestamp")));
  }

  private boolean hasTrials(String struct) {
    return List.of("time", "trial", "trialtime").stream()
        .allMatch(name -> places.all().contains(field(struct, name)));
  }

  private static String field(String struct, String name) {
    return MatlabPlaces.child(struct, name);
  }

  private List<double[]> cells(String struct, String name) {
    return places.leaves(field(struct, name)).stream()
        .map(leaf -> leaf.numbers().values().get())
        .toList();
  }

  private RawSpikes read(String struct) {
    String source = file + (struct.isEmpty() ? "" : ", " + struct);
    boolean cut = hasTrials(struct) && !places.wanted.equals(field(struct, "timestamp"));
    String place = field(struct, cut ? "time" : "timestamp");
    List<MatlabPlaces.Leaf> leaves = places.leaves(place);
    if (leaves.stream().anyMatch(leaf -> leaf.steps().size() > 1)) {
      throw new BadInputException(
          source,
          "it is an array of FieldTrip's structs. Name one with `variable`, as in "
              + struct
              + "(1).");
    }
    Map<String, String> given = places.perUnit(field(struct, "label"), leaves.size());
    List<String> labels =
        ColumnSpikes.distinctNames(
            leaves.stream().map(leaf -> given.getOrDefault(leaf.name(), leaf.name())).toList(),
            source,
            progress);
    List<double[]> times = cells(struct, cut ? "time" : "timestamp");
    List<double[]> trials = cut ? cells(struct, "trial") : times;
    List<double[]> sorted = cells(struct, "unit");
    if (!areAlike(times, trials)) {
      throw new BadInputException(source, "its time and trial differ in length. Save it again.");
    }
    RawSpikes raw = new RawSpikes("fieldtrip");
    raw.ticksPerSecond = cut ? 1 : ticksPerSecond(struct, times);
    List<RawSpikes> parts = cut ? trials(struct, source, raw) : List.of(raw);
    for (int cell = 0; cell < times.size(); cell++) {
      double[] own = times.get(cell);
      double[] units = areAlike(times, sorted) ? sorted.get(cell) : new double[0];
      // A label is a channel if its spikes were sorted into several units.
      boolean divided = Arrays.stream(units).distinct().count() > 1;
      if (!divided) {
        raw.unit(labels.get(cell));
      }
      for (int k = 0; k < own.length; k++) {
        double trial = cut ? trials.get(cell)[k] : 1;
        if (!(trial >= 1 && trial <= parts.size() && trial == Math.rint(trial))) {
          throw new BadInputException(
              source,
              "a spike is in trial "
                  + Text.exact(trial)
                  + ", which trialtime lacks. Save it again.");
        }
        String name =
            labels.get(cell)
                + (divided && Double.isFinite(units[k]) ? "_" + Text.exact(units[k]) : "");
        RawSpikes part = parts.get((int) trial - 1);
        if (divided && !part.has(name)) {
          raw.describe(name, UnitProperty.CHANNEL, labels.get(cell));
        }
        requireWithin(part, RawSpikes.finite(own[k], source, k), source);
        part.unit(name).add(own[k]);
      }
    }
    return raw;
  }

  private static boolean areAlike(List<double[]> some, List<double[]> others) {
    return some.size() == others.size()
        && IntStream.range(0, some.size())
            .allMatch(k -> some.get(k).length == others.get(k).length);
  }

  /** A millisecond is allowed for the rounding of a trial's ends. */
  private static void requireWithin(RawSpikes trial, double time, String source) {
    if (time < trial.start - 1e-3 || time > trial.stop + 1e-3) {
      throw new BadInputException(
          source,
          "a spike at "
              + Text.exact(time)
              + " s lies outside its trial, which trialtime has from "
              + Text.exact(trial.start)
              + " s to "
              + Text.exact(trial.stop)
              + " s. Correct trialtime.");
    }
  }

  private List<RawSpikes> trials(String struct, String source, RawSpikes raw) {
    MatlabValue.Numeric ends = places.first(field(struct, "trialtime"));
    double[] values = ends.values().get();
    int count = values.length / 2;
    if ((ends.columns() != 2 && values.length != 2)
        || !IntStream.range(0, count).allMatch(k -> values[k] < values[count + k])) {
      throw new BadInputException(
          source, "its trialtime needs a start and a later end in each row. Save it again.");
    }
    for (int k = 0; k < count; k++) {
      RawSpikes trial = raw.trial(Integer.toString(k + 1));
      trial.start = values[k];
      trial.stop = values[count + k];
    }
    return List.copyOf(raw.trials().values());
  }

  /** The ticks are often finer than the samples: Neuralynx counts microseconds. */
  private double ticksPerSecond(String struct, List<double[]> times) {
    return Arrays.stream(
            new double[] {
              number(struct, "cfg.timestampspersecond"),
              number(struct, "hdr.Fs") * number(struct, "hdr.TimeStampPerSample"),
              number(struct, "hdr.FileHeader.Frequency")
            })
        .filter(ticks -> ticks > 0 && Double.isFinite(ticks))
        .findFirst()
        .orElse(
            times.stream().allMatch(ArraySpikes::areWhole) ? TimeUnits.SAMPLED : TimeUnits.UNKNOWN);
  }

  private double number(String struct, String name) {
    List<double[]> found = cells(struct, name);
    return found.size() == 1 && found.get(0).length == 1 ? found.get(0)[0] : Double.NaN;
  }
}
