package org.spikewire.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.raw.RawSpikes;
import org.spikewire.io.raw.RecordingFormat;

/** Recognises the binary files of recording systems, which Neo reads, and says so. */
final class VendorFiles implements RecordingFormat {
  /**
   * A system's files are known by how they start, or, if they are not text, by their suffix.
   *
   * @param reader the class in {@code neo.io}; empty if Neo has none
   */
  private record Vendor(String name, String reader, String start, String suffixes) {}

  private static final String NEVER = "(?!)";

  private static final List<Vendor> VENDORS =
      List.of(
          new Vendor("Plexon's PL2", "Plexon2IO", ".{10}PLEXON\0", "pl2"),
          new Vendor("Plexon's PLX", "PlexonIO", "PLEX[^\0]\0\0\0", "plx"),
          new Vendor("Neuralynx's", "NeuralynxIO", "#{8} Neuralynx", "ntt|nse|nst|ncs"),
          new Vendor(
              "Blackrock's", "BlackrockIO", "NEURAL(EV|CD|SG)|BREVENTS|BRSMPGRP", "nev|ns[1-9]"),
          new Vendor("Axona's", "AxonaIO", "trial_date [^\\n]*\\ntrial_time ", "set"),
          new Vendor("CED's Spike2", "Spike2IO", "..\\(C\\) CED", "smr"),
          new Vendor("CED's 64-bit Spike2", "CedIO", NEVER, "smrx"),
          new Vendor("Tucker-Davis's", "TdtIO", NEVER, "tsq|tev|tbk|tdx|sev"),
          new Vendor("Intan's", "IntanIO", "\\x02\\x27\\x91\\xc6|\\xac\\x27\\x91\\xd6", "rhd|rhs"),
          new Vendor("Open Ephys's", "OpenEphysIO", "header\\.format = 'Open Ephys", "continuous"),
          new Vendor("Alpha Omega's", "AlphaOmegaIO", NEVER, "mpx"),
          new Vendor("Axon's", "AxonIO", "ABF[ 2][^\\x20-\\x7e]", "abf"),
          new Vendor("NeuroExplorer's NEX5", "", "NEX5", "nex5"),
          new Vendor("Multi Channel Systems'", "", "MCSSTRM", "mcd|msrd"),
          new Vendor("Axion's", "", "AxionBio", NEVER));

  @Override
  public Optional<RawSpikes> read(Path file, ReadOptions options, Progress progress) {
    refuse(file);
    return Optional.empty();
  }

  private static String suffix(Path file) {
    return InputFiles.name(file).replaceFirst("(?s).*\\.", "").toLowerCase(Locale.ROOT);
  }

  /** Returns whether a file is named as some system's are. */
  static boolean mayBeOne(Path file) {
    return VENDORS.stream().anyMatch(vendor -> suffix(file).matches(vendor.suffixes))
        && !InputFiles.holdsNothing(file);
  }

  /** Throws if a file is a recording system's own, or a pickle. */
  static void refuse(Path file) {
    String head = new String(InputFiles.head(file, 256), ISO_8859_1);
    if (head.matches("(?s)\\x80[\\x02-\\x05].*")) {
      throw new BadInputException(
          file,
          "it holds pickled Python objects, which are never opened because they can run code. Load"
              + " it in Python, and hand the spikes to the Python package (docs/python.md).");
    }
    Optional<Vendor> found =
        VENDORS.stream()
            .filter(
                vendor -> Pattern.compile(vendor.start, Pattern.DOTALL).matcher(head).lookingAt())
            .findFirst()
            .or(
                () ->
                    VENDORS.stream()
                        .filter(
                            vendor -> head.contains("\0") && suffix(file).matches(vendor.suffixes))
                        .findFirst());
    if (found.isPresent()) {
      Vendor vendor = found.get();
      throw new BadInputException(
          file,
          "it is in "
              + vendor.name
              + " format, which is not read. "
              + (vendor.reader.isEmpty()
                  ? "Export its spikes with the maker's software: as a list, as HDF5 or as .nex."
                  : "Open it with Neo (neo.io."
                      + vendor.reader
                      + "), and hand its spike trains to the Python package (docs/python.md); or"
                      + " export them as NWB or CSV."));
    }
  }
}
