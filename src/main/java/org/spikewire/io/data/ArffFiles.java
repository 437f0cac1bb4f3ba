package org.spikewire.io.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.columns.ColumnFiles;
import org.spikewire.io.input.TextFiles;
import org.spikewire.spikes.UnitNames;

/**
 * Reads Weka's ARFF files as the UCR and UEA archives have them: after {@code @data}, each line is
 * a sequence with its label last. Its values are attributes of their own; or, with several
 * channels, one relational attribute in quotes, in which {@code \n} parts the channels.
 */
final class ArffFiles {
  private static final Pattern ATTRIBUTE =
      Pattern.compile("(?i)@attribute\\s+('[^']*'|\"[^\"]*\"|[^\\s{]+)\\s*(.*)");
  private static final Pattern RELATIONAL = Pattern.compile("(['\"])(.*?)\\1\\s*(?:,(.*))?");
  private static final Pattern LAST_CELL =
      Pattern.compile("([^'\"]*),\\s*('[^']*'|\"[^\"]*\"|[^,]*)");
  private static final String NUMERIC = "numeric|real|integer";

  private ArffFiles() {}

  static boolean isArff(Path file) {
    return ColumnFiles.isText(file)
        && TextFiles.firstLines(file, 1, TsFiles::holdsSomething).stream()
            .anyMatch(line -> line.strip().matches("(?i)@relation\\b.*"));
  }

  static Sequences read(Path file, Progress progress) {
    List<String> lines = TextFiles.read(file, progress).lines().map(String::strip).toList();
    List<String> types = new ArrayList<>();
    String lastName = "";
    boolean nested = false;
    int data = 0;
    for (; data < lines.size() && !lines.get(data).matches("(?i)@data\\b.*"); data++) {
      Matcher attribute = ATTRIBUTE.matcher(lines.get(data));
      if (attribute.matches() && !nested) {
        lastName = attribute.group(1);
        types.add(attribute.group(2).replaceFirst("\\s*%.*", "").toLowerCase(Locale.ROOT));
        nested = types.get(types.size() - 1).equals("relational");
      }
      nested &= !lines.get(data).matches("(?i)@end\\b.*");
    }
    boolean relational = !types.isEmpty() && types.get(0).equals("relational");
    String last = types.isEmpty() ? "" : types.get(types.size() - 1);
    boolean quantities =
        last.matches(NUMERIC) && (relational || lastName.matches("(?i)\\W?(target|class).*"));
    boolean labelled = quantities || last.startsWith("{") || last.equals("string");
    List<String> values = types.subList(0, types.size() - (labelled ? 1 : 0));
    if (values.isEmpty()
        || (relational ? values.size() > 1 : !values.stream().allMatch(t -> t.matches(NUMERIC)))) {
      throw new BadInputException(
          file,
          "this ARFF file needs numeric attributes, or one relational one, and then the label."
              + " Save it as .ts or as CSV.");
    }
    progress.note(file + ": each line of this ARFF file is read as a sequence.");
    List<double[][]> frames = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    for (int k = data + 1; k < lines.size(); k++) {
      if (TsFiles.holdsSomething(lines.get(k))) {
        String place = file + ", line " + (k + 1);
        List<String> parts = parts(lines.get(k), relational, labelled, place);
        double[][] sequence = TsFiles.sequence(List.of(parts.get(0).split("\\\\n", -1)), place);
        if ((!relational && sequence.length != values.size())
            || (!frames.isEmpty() && sequence[0].length != frames.get(0)[0].length)) {
          throw cutShort(place);
        }
        frames.add(sequence);
        parts.stream().skip(1).map(ArffFiles::label).forEach(labels::add);
      }
    }
    if (frames.isEmpty()) {
      throw new BadInputException(file, "it holds no sequence after @data.");
    }
    // Weka writes ? for the labels that are to be predicted.
    return labels.stream().allMatch("?"::equals)
        ? Sequences.numbered(frames)
        : Sequences.numbered(frames).withLabels(labels, quantities);
  }

  /** A line's values, and then its label if it has one. */
  private static List<String> parts(
      String line, boolean relational, boolean labelled, String place) {
    if (line.startsWith("{")) {
      throw new BadInputException(place, "this ARFF file is sparse. Save it as .ts or as CSV.");
    }
    if (!relational && !labelled) {
      return List.of(line);
    }
    Matcher parts = (relational ? RELATIONAL : LAST_CELL).matcher(line);
    if (!parts.matches()) {
      throw cutShort(place);
    }
    String values = parts.group(relational ? 2 : 1);
    String label = parts.group(relational ? 3 : 2);
    if (labelled && (label == null || label.isBlank())) {
      throw cutShort(place);
    }
    return labelled ? List.of(values, label) : List.of(values);
  }

  private static String label(String cell) {
    return UnitNames.normalise(cell.strip().replaceFirst("^(['\"])(.*)\\1$", "$2"));
  }

  private static BadInputException cutShort(String place) {
    return new BadInputException(
        place, "it lacks values or its label. If the ARFF file is cut short, copy it again.");
  }
}
