package org.spikewire.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.spikewire.BadInputException;
import org.spikewire.Internal;
import org.spikewire.Progress;
import org.spikewire.io.alf.AlfSpikes;
import org.spikewire.io.hdf5.Hdf5Spikes;
import org.spikewire.io.matlab.MatlabFormat;
import org.spikewire.io.mcs.McsSpikes;
import org.spikewire.io.neuroscope.NeuroscopeSpikes;
import org.spikewire.io.nex.NexSpikes;
import org.spikewire.io.nex.OneLineColumns;
import org.spikewire.io.numpy.NumpySpikes;
import org.spikewire.io.output.AtomicFiles;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.io.parquet.ParquetSpikes;
import org.spikewire.io.phy.PhySpikes;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;
import org.spikewire.io.spikeinterface.SpikeInterfaceSpikes;
import org.spikewire.io.table.TableSpikes;
import org.spikewire.io.table.TrainLines;
import org.spikewire.io.zarr.ZarrSpikes;
import org.spikewire.spikes.SpikeTrains;

/** Reads a recording, telling its format from its content, or writes one. See docs/formats.md. */
public final class Recordings {
  /** The formats in the order in which they are tried. MATLAB 7.3 is HDF5, so it precedes NWB. */
  private static final List<RecordingFormat> FORMATS =
      List.of(
          new PhySpikes(),
          new AlfSpikes(),
          new SpikeInterfaceSpikes(),
          new NeuroscopeSpikes(),
          new ZarrSpikes(),
          new FolderSpikes(),
          new NumpySpikes(),
          new MatlabFormat(),
          new Hdf5Spikes(),
          new ParquetSpikes(),
          new NexSpikes(),
          new VendorFiles(),
          new StoredCsv(),
          new McsSpikes(),
          new OneLineColumns(),
          new TrainLines(),
          new TableSpikes());

  /** A recording, the name of its format, and the files it was read from. */
  @Internal
  public record Opened(SpikeTrains spikes, String format, List<Path> files) {}

  private Recordings() {}

  /**
   * Reads a whole recording from a file or a folder.
   *
   * @throws BadInputException if it is missing, damaged or of no known format
   */
  public static SpikeTrains read(Path file) {
    return read(file, ReadOptions.defaults(), Progress.NONE);
  }

  /** Reads a recording; {@code progress} hears what was assumed and what was left out. */
  public static SpikeTrains read(Path file, ReadOptions options, Progress progress) {
    return open(List.of(file), options, progress).spikes();
  }

  /** Reads one recording from one place or from several files. */
  @Internal
  public static Opened open(List<Path> places, ReadOptions asked, Progress progress) {
    ReadOptions options = asked.loaded(progress);
    Path first = places.get(0);
    RawSpikes raw =
        places.size() > 1
            ? JoinedFiles.join(places, options, progress)
            : readRaw(first, options, progress);
    options.epochFile().ifPresent(raw.files::add);
    double ticks = raw.inSeconds ? 1 : new Clocks(first, options, progress).ticksPerSecond(raw);
    return new Opened(
        new SpikeAssembly(first, options, progress).assemble(raw, ticks),
        raw.format,
        List.copyOf(raw.files));
  }

  /** Returns those units of a file's recording that the options choose. */
  @Internal
  public static SpikeTrains chosenUnits(SpikeTrains spikes, Path file, ReadOptions options) {
    return new Selection(file, options, Progress.NONE).units(spikes);
  }

  /**
   * Returns the units and the time that the options choose of a recording in memory, just as
   * reading its stored archive would. Messages call it {@code name}.
   */
  @Internal
  public static SpikeTrains chosen(
      SpikeTrains spikes, Path name, ReadOptions options, Progress progress) {
    Selection selection = new Selection(name, options.loaded(progress), progress);
    return selection.of(options.qualities().isEmpty() ? spikes : selection.ofQuality(spikes));
  }

  /** Reads one file or folder in the first format that recognises it. */
  static RawSpikes readRaw(Path place, ReadOptions options, Progress progress) {
    RawSpikes raw =
        FORMATS.stream()
            .map(format -> format.read(place, options, progress))
            .flatMap(Optional::stream)
            .findFirst()
            .orElseThrow();
    if (raw.files.isEmpty()) {
      raw.files.add(place);
    }
    if (!raw.inSeconds) {
      new Oddities(place, progress).check(raw);
    }
    return raw;
  }

  /**
   * Writes a recording, replacing the file in one step if it exists. A name that ends in {@code
   * .csv} gives the columns {@code unit,time_s}, and one that ends in {@code .npz} an archive. What
   * those two columns cannot hold, such as gaps, trials and properties, goes into a file beside
   * them, {@code NAME.csv.spikewire.json}. Either reads back as the same recording.
   *
   * @throws BadInputException if the name ends in neither, or the place cannot be written to
   */
  public static void write(SpikeTrains spikes, Path file) {
    requireWritable(file, true);
    if (hasSuffix(file, ".csv")) {
      StoredCsv.write(spikes, file);
    } else {
      AtomicFiles.write(file, SpikeContent.npz(spikes));
    }
  }

  /** Returns the files that {@link #write} left for a name. */
  @Internal
  public static List<Path> written(Path file) {
    return Stream.of(file, StoredCsv.companion(file)).filter(Files::exists).toList();
  }

  /** Throws unless {@link #write} can write to a file. */
  @Internal
  public static void requireWritable(Path file, boolean overwrite) {
    if (!hasSuffix(file, ".csv") && !hasSuffix(file, ".npz")) {
      throw new BadInputException(file, "the output's name must end in .csv or .npz.");
    }
    AtomicFiles.requireWritable(file, overwrite);
  }

  private static boolean hasSuffix(Path file, String suffix) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(suffix);
  }
}
