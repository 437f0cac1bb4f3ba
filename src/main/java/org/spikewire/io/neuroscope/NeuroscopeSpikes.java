package org.spikewire.io.neuroscope;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.ReadOptions;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.input.TextFiles;
import org.spikewire.io.input.TimeUnits;
import org.spikewire.io.raw.ArrayColumn;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.io.raw.SampleCounts;
import org.spikewire.io.table.NumberStyle;
import org.spikewire.spikes.UnitProperty;
import org.spikewire.support.DoubleList;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;

/**
 * Reads Neuroscope's and Klusters' files. {@code NAME.res.K} holds the sample of each spike on
 * shank K, {@code NAME.clu.K} the number of clusters and then each spike's cluster, and {@code
 * NAME.xml} the sample rate. Cluster 0 is artefacts and cluster 1 is unsorted spikes.
 */
public final class NeuroscopeSpikes implements RecordingFormat {
  /** The shank's number stands after the kind of file, or in older sessions before it. */
  private static final Pattern NAME =
      Pattern.compile("([^.].*)\\.(?:(?:res|clu)\\.(\\d+)|(\\d+)\\.(?:res|clu))");

  @Override
  public Optional<RawSpikes> read(Path place, ReadOptions options, Progress progress) {
    List<Path> shanks =
        Files.isDirectory(place)
            ? InputFiles.list(place, InputFiles.MOST_FILES).stream()
                .filter(NeuroscopeSpikes::isTimes)
                .toList()
            : meant(place);
    return shanks.isEmpty() ? Optional.empty() : Optional.of(read(shanks, progress));
  }

  private static boolean isTimes(Path file) {
    return InputFiles.name(file).matches("[^.].*\\.(res\\.\\d+|\\d+\\.res)");
  }

  /** Returns the same shank's file of a kind, "res" or "clu". */
  private static Path sibling(Path file, String kind) {
    return file.resolveSibling(
        InputFiles.name(file).replaceFirst("\\.(?:res|clu)((?:\\.\\d+)?)$", "." + kind + "$1"));
  }

  /**
   * Returns the times files that naming a .res, a .clu or an .xml means; none for any other file.
   */
  private static List<Path> meant(Path file) {
    String name = InputFiles.name(file);
    if (NAME.matcher(name).matches()) {
      return List.of(sibling(file, "res"));
    }
    return !name.endsWith(".xml") || !Files.exists(file)
        ? List.of()
        : InputFiles.list(requireNonNull(file.toAbsolutePath().getParent()), Integer.MAX_VALUE)
            .stream()
            .filter(
                other -> isTimes(other) && base(other).equals(name.substring(0, name.length() - 4)))
            .toList();
  }

  private static String base(Path file) {
    return NAME.matcher(InputFiles.name(file)).replaceFirst("$1");
  }

  private static RawSpikes read(List<Path> timesFiles, Progress progress) {
    Path first = timesFiles.get(0);
    List<String> sessions = timesFiles.stream().map(NeuroscopeSpikes::base).distinct().toList();
    if (sessions.size() > 1) {
      throw new BadInputException(
          String.valueOf(first.getParent()),
          "it holds the sessions " + Text.some(sessions) + ". Name the .xml file of one.");
    }
    RawSpikes raw = new RawSpikes("neuroscope");
    for (Path times : timesFiles) {
      String shank = NAME.matcher(InputFiles.name(times)).replaceFirst("$2$3");
      Path clusters = sibling(times, "clu");
      if (!Files.exists(clusters)
          && timesFiles.stream().anyMatch(other -> Files.exists(sibling(other, "clu")))) {
        progress.note(
            times
                + ": shank "
                + shank
                + " is not sorted, as there is no "
                + InputFiles.name(clusters)
                + ". It is left out.");
        continue;
      }
      long[] counts = Arrays.stream(numbers(times)).mapToLong(sample -> (long) sample).toArray();
      double[] samples =
          Numbers.tabulate(
              counts.length, SampleCounts.of(new ArrayColumn(times.toString(), counts), progress));
      double[] ids = numbers(clusters);
      if (ids.length != samples.length + 1 && ids.length + samples.length > 0) {
        throw new BadInputException(
            clusters,
            "it has "
                + Text.count(ids.length, "line")
                + ", but needs one for the number of clusters and one for each of the "
                + Text.count(samples.length, "spike")
                + " in "
                + InputFiles.name(times)
                + ". One of them is cut short.");
      }
      Map<Double, DoubleList> byId = new HashMap<>();
      for (int k = 0; k < samples.length; k++) {
        byId.computeIfAbsent(
                ids[k + 1],
                id -> {
                  String name = "s" + shank + "c" + Text.exact(id);
                  raw.describe(name, UnitProperty.QUALITY, id < 2 ? RawSpikes.NOISE : "good");
                  raw.describe(name, UnitProperty.SHANK, shank);
                  return raw.unit(name);
                })
            .add(samples[k]);
      }
      raw.files.addAll(List.of(times, clusters));
    }
    Path parameters = first.resolveSibling(base(first) + ".xml");
    raw.ticksPerSecond = TimeUnits.SAMPLED;
    if (Files.exists(parameters)) {
      raw.files.add(parameters);
      raw.ticksPerSecond = InputFiles.reading(parameters, () -> sampleRate(parameters));
    }
    return raw;
  }

  private static double[] numbers(Path file) {
    return InputFiles.reading(
        file,
        () -> {
          DoubleList numbers = new DoubleList();
          try (BufferedReader lines = TextFiles.open(file, UTF_8)) {
            long number = 1;
            for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
              double value = NumberStyle.POINT.parse(line.strip());
              if (value == Math.rint(value)) {
                numbers.add(value);
              } else if (!line.isBlank()) {
                throw new BadInputException(
                    file + ", line " + number,
                    "\"" + Text.brief(line) + "\" stands where a whole number is needed.");
              }
            }
          }
          return numbers.toArray();
        });
  }

  private static double sampleRate(Path parameters) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      XMLStreamReader xml =
          factory.createXMLStreamReader(
              new StringReader(TextFiles.read(parameters, Progress.NONE)));
      boolean acquisition = false;
      while (xml.hasNext()) {
        xml.next();
        if (xml.hasName() && xml.getLocalName().equals("acquisitionSystem")) {
          acquisition = xml.isStartElement();
        } else if (acquisition
            && xml.isStartElement()
            && xml.getLocalName().equals("samplingRate")) {
          double rate = NumberStyle.POINT.parse(xml.getElementText().strip());
          return rate > 0 ? rate : TimeUnits.SAMPLED;
        }
      }
      return TimeUnits.SAMPLED;
    } catch (XMLStreamException e) {
      throw new IOException("it is not well-formed XML", e);
    }
  }
}
