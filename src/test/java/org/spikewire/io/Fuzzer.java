package org.spikewire.io;

import static org.spikewire.Fixtures.write;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.FileUtils;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.cli.Cli;
import org.spikewire.experiment.recipe.RecipeReader;
import org.spikewire.io.data.BehaviourFiles;
import org.spikewire.io.data.EpochFiles;
import org.spikewire.io.data.Events;
import org.spikewire.io.data.MatrixFiles;
import org.spikewire.io.data.Sequences;
import org.spikewire.io.data.Targets;
import org.spikewire.io.data.UnitLists;
import org.spikewire.io.data.WeightFiles;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.numpy.NpyContent;

/**
 * Damages a sample of each format in seeded ways, and requires that each is read or refused. It
 * runs in a process of its own, so that {@link FuzzTest} can cap its memory and end it.
 */
@SuppressWarnings("StringConcatToTextBlock") // A sample reads best on one line here.
public final class Fuzzer {
  private static final List<String> WORDS =
      List.of(
          "-1",
          "1e308",
          "2147483647",
          "99999999999",
          "NaN",
          "\"",
          "\n",
          ",",
          "\t",
          "[",
          "{",
          "null",
          "0",
          "#");

  private final Path folder;
  private final int rounds;
  private final Random random;
  private int faults;

  private Fuzzer(Path folder, int rounds, long seed) {
    this.folder = folder;
    this.rounds = rounds;
    this.random = new Random(seed);
  }

  /**
   * Takes a folder, the rounds for each sample and a seed; exits with 1 if any input ended
   * otherwise.
   */
  public static void main(String[] args) throws IOException {
    Fuzzer fuzzer =
        new Fuzzer(Path.of(args[0]), Integer.parseInt(args[1]), Long.parseLong(args[2]));
    fuzzer.recordings();
    fuzzer.otherFiles();
    System.exit(fuzzer.faults == 0 ? 0 : 1);
  }

  private void recordings() throws IOException {
    FileUtils.copyDirectory(Reading.lab("").toFile(), folder.toFile());
    Reading.store("session.zarr", folder);
    Reading.store("codecs.zarr", folder);
    LabFormatsTest.phy(folder.resolve("phy"));
    LabFormatsTest.neuroscope(folder.resolve("rat"));
    Map.of(
            "axion.csv",
            TextExportsTest.AXION,
            "mcs.txt",
            TextExportsTest.MCS,
            "nest-5-0.dat",
            TextExportsTest.NEST_STEPS,
            "nest-5-0.gdf",
            "1\t105\t0.01\n2\t110\t0.02\n1\t301\t0.00\n",
            "line.txt",
            TextExportsTest.ONE_LINE,
            "trials.csv",
            "trial,channel,unit,region,time_ms\n1,1,1,a,5\n1,2,1,b,9\n2,1,1,a,3\n2,2,1,b,7\n",
            "bare.txt",
            "1,1,0.1\n2,1,0.2\n1,2,0.3\n2,2,0.4\n1,1,0.5\n2,1,0.6\n",
            "trains.txt",
            "0.1 0.2 0.4 0.8\n0.3 0.5 0.6\n0.2 0.7 0.9\n")
        .forEach((name, text) -> write(folder, name, text));
    for (String name : List.of("stored.npz", "stored/a.csv")) {
      Recordings.write(Recordings.read(folder.resolve("trials.csv")), folder.resolve(name));
    }
    write(
        folder,
        "counts.csv",
        "trial,time_s,a,b\n"
            + "1,0,2,0\n"
            + "1,0.1,1,3\n"
            + "1,0.2,0,1\n"
            + "1,0.3,0,1\n"
            + "2,0,0,0\n"
            + "2,0.1,4,1\n"
            + "2,0.2,1,1\n"
            + "2,0.3,0,2\n");
    Reading.store("sorting.zarr", folder);
    info("sorting.zarr", "sorting.zarr");
    write(folder, "pairs.npy", NpyContent.matrix(new double[][] {{1, 0.5}, {2, 0.7}, {1, 0.9}}));
    for (String sample :
        List.of(
            "alf",
            "sorting",
            "phy",
            "rat",
            "segments.npz",
            "stored.npz",
            "spikes.parquet",
            "counts.csv",
            "grown.h5 --dt 1ms",
            "mcs.h5",
            "fieldtrip.mat",
            "group.npz",
            "pairs.npy",
            "spikes.nex",
            "spikes.xlsx",
            "session.nwb",
            "sonata.h5",
            "times_CSC4.mat",
            "rat.spikes.cellinfo.mat",
            "axion.csv",
            "mcs.txt",
            "nest-5-0.dat",
            "nest-5-0.gdf",
            "line.txt",
            "trials.csv",
            "bare.txt",
            "trains.txt",
            "plain.h5 --variable counts",
            "plain.h5 --variable records",
            "filters.h5 --variable gzip",
            "filters.h5 --variable lzf",
            "matio.mat --variable units",
            "matio.mat --variable sparse --dt 1ms",
            "logical.mat --variable raster --dt 1ms",
            "layouts.mat --variable busy")) {
      info(sample.split(" ", -1)[0], sample);
    }
    info("stored", "stored/a.csv");
    info("session.zarr/units", "session.zarr");
    for (String codec : List.of("blosc_lz4", "blosc_blocks", "blosc_bits", "zstd", "lz4", "F")) {
      info("codecs.zarr/" + codec, "codecs.zarr --variable " + codec);
    }
  }

  private void otherFiles() throws IOException {
    Consumer<Path> epochs = file -> EpochFiles.read(file, List.of(), Progress.NONE);
    Consumer<Path> behaviour = file -> BehaviourFiles.read(file, List.of(), Progress.NONE);
    Consumer<Path> events = file -> Events.read(file, Targets.Task.AUTO, Progress.NONE);
    read(write(folder, "epochs.csv", "start_s,duration,state\n0,5,wake\n5,9,rem\n"), epochs);
    read(write(folder, "run.csv", "time_s,x,y\n0,1,2\n0.5,,3\n1,2,4\n1.5,3,5\n"), behaviour);
    read(write(folder, "events.csv", "time_s,label\n0,a\n0.5,b\n1,a\n"), events);
    read(
        write(folder, "matrix.csv", "a,b\n1,2\n3,4.5\n"),
        file -> MatrixFiles.read(file, Progress.NONE));
    read(
        write(folder, "truth.csv", "pre,post,weight\na,b,2\nb,a,-1\n"),
        file -> WeightFiles.read(file, List.of("a", "b"), Progress.NONE));
    read(
        write(folder, "labels.csv", "label\na\nb\na\n"),
        file -> Targets.read(file, Targets.Task.AUTO, Progress.NONE));
    read(
        write(folder, "words.csv", "sequence,label,x\n1,a,0.5\n1,a,0.7\n2,b,0.1\n2,b,0.3\n"),
        file -> Sequences.read(file, "", "", Progress.NONE));
    read(
        write(
            folder,
            "recipe.toml",
            "format_version = 1\n"
                + "trials = 2\n"
                + "[grid]\n"
                + "n = [1, 2]\n"
                + "[[step]]\n"
                + "name = \"s\"\n"
                + "run = \"simulate lif --neurons {n}\"\n"),
        file -> RecipeReader.read(file, Map.of(), 0, Progress.NONE));
    read(write(folder, "names.txt", "unit\na\nb\n"), file -> UnitLists.read(file, Progress.NONE));
    for (Consumer<Path> reader : List.of(epochs, behaviour, events)) {
      read(folder.resolve("session.nwb"), reader);
    }
  }

  private void info(String damaged, String arguments) throws IOException {
    fuzz(folder.resolve(damaged), () -> Cli.run(folder, "info @" + arguments));
  }

  private void read(Path file, Consumer<Path> reader) throws IOException {
    fuzz(
        file,
        () -> {
          try {
            reader.accept(file);
            return new Cli(0, "", "");
          } catch (BadInputException e) {
            return new Cli(2, "", e.getMessage());
          }
        });
  }

  private void fuzz(Path place, Supplier<Cli> run) throws IOException {
    System.out.println(place.getFileName());
    require(run.get().code() == 0, place + " is refused before any damage");
    List<Path> files;
    try (Stream<Path> all = Files.walk(place)) {
      files = all.filter(Files::isRegularFile).sorted().toList();
    }
    for (int round = 0; round < rounds; round++) {
      Path file = files.get(random.nextInt(files.size()));
      byte[] whole = Files.readAllBytes(file);
      Files.write(
          file,
          InputFiles.hasMagic(whole, 0, "PK\3\4") && round % 2 == 0
              ? damagedWithin(file)
              : damaged(whole));
      Cli result = run.get();
      require(
          result.code() == 0 || (result.code() == 2 && !result.err().contains("\tat ")),
          file + ", round " + round + ": " + result.err());
      Files.write(file, whole);
    }
  }

  private void require(boolean holds, String fault) {
    if (!holds) {
      faults++;
      System.out.println("FAULT " + fault);
    }
  }

  /** An archive's checksums would stop most damage before any parser saw it. */
  private byte[] damagedWithin(Path archive) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile in = new ZipFile(archive.toFile());
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      int chosen = random.nextInt(in.size());
      for (ZipEntry entry : Collections.list(in.entries())) {
        byte[] content = in.getInputStream(entry).readAllBytes();
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(chosen-- == 0 ? damaged(content) : content);
      }
    }
    return bytes.toByteArray();
  }

  /** Cuts bytes short, changes a few, overwrites four with an extreme, or puts a word in. */
  private byte[] damaged(byte[] whole) {
    byte[] bytes = whole.clone();
    int at = random.nextInt(whole.length);
    switch (random.nextInt(5)) {
      case 0 -> bytes = Arrays.copyOf(whole, at);
      case 1 ->
          Arrays.fill(
              bytes,
              at,
              Math.min(bytes.length, at + 4),
              (byte) (random.nextBoolean() ? 0xff : 0x7f));
      case 2 -> {
        String text = new String(whole, StandardCharsets.ISO_8859_1);
        String word = WORDS.get(random.nextInt(WORDS.size()));
        bytes =
            (text.substring(0, at)
                    + word
                    + text.substring(Math.min(whole.length, at + random.nextInt(4))))
                .getBytes(StandardCharsets.ISO_8859_1);
      }
      default -> {
        for (int flips = 1 + random.nextInt(1 + whole.length / 1000 + 2); flips > 0; flips--) {
          bytes[random.nextInt(bytes.length)] =
              (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(10) + '0');
        }
      }
    }
    return bytes;
  }
}
