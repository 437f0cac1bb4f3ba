package org.spikewire.io.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.spikewire.BadInputException;
import org.spikewire.support.Text;

/** The names under which a column is known, whatever their case, spaces and punctuation. */
public final class ColumnName {

  /** The column of a spike's unit. */
  public static final ColumnName UNIT =
      new ColumnName(
          "(unit|neuron|cluster|cell|sender|node)s?(ids?|name|number|no|index|idx|label)?",
          "spike(cluster|unit|id)s|n?ids?|gids?|i|indices|names?|labels?",
          "(channel|electrode|source)s?(ids?|name|number|no|index|label)?");

  /** A column that counts repetitions of one protocol, each on its own clock. */
  public static final ColumnName TRIAL =
      new ColumnName(
          "(trial|sweep|repeat|repetition|rep|episode)s?(ids?|name|number|num|nr|no|index|idx)?");

  /** A column that counts recordings of any length, each on its own clock. */
  public static final ColumnName SEGMENT =
      new ColumnName(
          "(segment|session|block|recording|run)s?(ids?|name|number|num|nr|no|index|idx)?");

  /** A number that says how many samples make a second. */
  public static final ColumnName SAMPLE_RATE =
      new ColumnName("(spike|spk)?(fs|sr|srate|(sampling|sample)(rate|freq|frequency))(hz)?");

  /** The column of a spike's time. */
  public static final ColumnName TIME =
      new ColumnName(
          "(spike|spk)?(times?|timestamps?|t|ts)(in)?(" + TimeUnits.SPELLINGS + ")?",
          TimeUnits.SPELLINGS + "|spikes?");

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\d]");

  private final List<Pattern> spellings;

  /** Takes patterns of lower-case letters and digits, the likeliest first. */
  public ColumnName(String... spellings) {
    this.spellings = Arrays.stream(spellings).map(Pattern::compile).toList();
  }

  /** Returns a name in lower case, without anything but letters and digits. */
  public static String plain(String name) {
    String lower = name.toLowerCase(Locale.ROOT).replace('µ', 'u').replace('μ', 'u');
    return PUNCTUATION.matcher(lower).replaceAll("");
  }

  /** Returns whether a name is one of the spellings. */
  public boolean matches(String name) {
    return spellings.stream().anyMatch(spelling -> spelling.matcher(plain(name)).matches());
  }

  /** Returns the names that have the likeliest of the spellings that any of them has. */
  public List<String> likeliest(List<String> names) {
    return spellings.stream()
        .map(each -> names.stream().filter(name -> each.matcher(plain(name)).matches()).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Returns the position of the likeliest spelling, or -1; throws if two are as likely. */
  public int find(List<String> names, Object file) {
    List<String> found = likeliest(names);
    if (found.size() > 1) {
      throw new BadInputException(
          file,
          "any of " + Text.some(found) + " could be the one to read. Rename or remove the others.");
    }
    return found.isEmpty() ? -1 : names.indexOf(found.get(0));
  }
}
