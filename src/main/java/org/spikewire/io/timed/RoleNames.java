package org.spikewire.io.timed;

import java.util.List;
import java.util.function.Predicate;
import org.spikewire.io.columns.Sought;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.TimeUnits;

/** The names by which a column's role is known, each list with the likeliest first. */
final class RoleNames {
  private static final String UNITS = TimeUnits.SPELLINGS + "|" + ColumnUnits.OTHER_TIMES;
  private static final String UNIT = "(in)?(" + UNITS + "|h?h?mmss)?";
  private static final String STARTS = "t?(start|begin|onset|from)s?(times?)?" + UNIT;
  private static final String STAMPS = "(times?|timestamps?|t|ts)" + UNIT;
  private static final String BARE_UNITS = "secs?|seconds?|ms|milliseconds";

  static final ColumnName TIME = new ColumnName(STAMPS, BARE_UNITS);

  static final ColumnName ONSET =
      new ColumnName(
          "(event|onset|start|stimulus)?(times?|t|onsets?)" + UNIT, STAMPS, STARTS, BARE_UNITS);

  static final ColumnName START = new ColumnName(STARTS, STAMPS);
  static final ColumnName STOP = new ColumnName("t?(stop|end|offset|to)s?(times?)?" + UNIT);
  static final ColumnName DURATION = new ColumnName("(duration|length)(times?)?" + UNIT);

  /** The time by some clock, as in camera_time or stimOn_times, if its values rise like one. */
  static final ColumnName SOME_TIME =
      new ColumnName(
          "(.*(times?|timestamps?|onsets?|clock|elapsed|zeit)|temps|tiempo|date"
              + "|time(stamp)?(utc|local|since.*|from.*))"
              + UNIT);

  static final ColumnName FRAME =
      new ColumnName(
          "frames?(index|idx|no|nr|num|number|ids?|count|counter)?",
          "(video|camera|cam|image|img)(frames?|index|idx)(index|idx|no|nr|num|number|ids?)?");

  /** Names that mean nothing but time. */
  static final ColumnName CLOCK =
      new ColumnName(
          "(frame|step|timestep|timepoint)(index|idx|no|number|id)?|(unix|epoch|posix|utc|local)?"
              + "(date|datetime|time|timestamp)(utc|local)?(in)?("
              + UNITS
              + ")?");

  /** Names that a quantity may have too, as T is a temperature. */
  static final ColumnName PERHAPS_CLOCK =
      new ColumnName(
          "(t|ts|ds|tt)?("
              + TimeUnits.SPELLINGS
              + ")|t|ts|ds|n|k|no|index|idx|epoch|unix|period|cycle|bin|elapsed.*"
              + "|.*(time|date|frame|clock).*"
              + "|zeit.*|datum|temps|tiempo|fecha|(year|month|week|day|hour|min|minute)s?");

  /** The parts of a date that may each have a column, the largest first. */
  static final List<ColumnName> DATE_PARTS =
      List.of("year|yr", "quarter", "month", "week", "day", "hour|hr", "minute", "second").stream()
          .map(ColumnName::new)
          .toList();

  private static final String BEHAVIOURS = "behaviou?r(name)?";
  private static final String STIMULI = "stim(ulus)?(name|type|category)?";

  static final ColumnName EVENT_LABEL =
      new ColumnName(
          "labels?|class|targets?",
          "condition|stimulus|category|event|type|trialtype|value",
          BEHAVIOURS,
          STIMULI + "|state|stage",
          "tags");

  static final ColumnName EPOCH_LABEL =
      new ColumnName(
          "labels?",
          "state|stage",
          "condition|trialtype",
          "tags?",
          "name|epoch|type",
          BEHAVIOURS,
          STIMULI + "|category|class|targets?");

  /** What is no label, even if it is all that stands beside the time. NWB's series have data. */
  static final ColumnName NO_LABEL =
      new ColumnName("t?(stop|end|offset)s?(times?)?" + UNIT + "|duration" + UNIT + "|data");

  static final ColumnName SEQUENCE =
      new ColumnName(
          "(sequence|seq|utterance|trial|series|example|instance|recording|pattern|case)"
              + "(id|no|number|index|idx)?",
          "id|sampleid|uniqueid");

  private static final String CLASSES = "labels?|class(label|id|val)?";

  static final ColumnName SEQUENCE_LABEL =
      new ColumnName(CLASSES, "speaker|targets?|category|condition");

  /** The labels that are classes even if they are many. */
  static final ColumnName CLASS = new ColumnName(CLASSES, "speaker|category|condition");

  private static final String NUMBERED = "s?(ids?|name|no|nr|number|index|idx)?";

  static final ColumnName INDIVIDUAL =
      new ColumnName(
          "individual" + NUMBERED,
          "(animal|subject|identity|participant|mouse|rat|monkey|fly|fish|bird)" + NUMBERED);

  /** Names that may mean something else too, as a track may be a maze's. */
  static final ColumnName PERHAPS_INDIVIDUAL =
      new ColumnName("(track|tracklet|object|instance|agent|tag|ind|arena)" + NUMBERED, "id|name");

  static final ColumnName BODY_PART =
      new ColumnName("(keypoint|bodypart|node|landmark|joint)s?(name)?");

  static final ColumnName AXIS = new ColumnName("[xyz](pos|position|cent(er|re))?([cm]?m|px)?");

  private RoleNames() {}

  static boolean countsTrials(String name) {
    return ColumnName.TRIAL.matches(name) || ColumnName.SEGMENT.matches(name);
  }

  /** Returns the test for the names that show a row to be the header of a kind of table. */
  static Predicate<String> usualIn(Sought.Kind kind) {
    List<ColumnName> names =
        switch (kind) {
          case BEHAVIOUR -> List.of(TIME, SOME_TIME, FRAME, AXIS);
          case EVENTS -> List.of(ONSET, EVENT_LABEL);
          case EPOCHS -> List.of(START, STOP, DURATION);
          case SERIES -> List.of(SEQUENCE, SEQUENCE_LABEL, CLOCK, new ColumnName("t"));
        };
    return name -> names.stream().anyMatch(each -> each.matches(name));
  }
}
