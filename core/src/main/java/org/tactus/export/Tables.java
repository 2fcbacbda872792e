package org.tactus.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridBeat;
import org.tactus.alignment.Heard;
import org.tactus.alignment.PlayedBar;
import org.tactus.alignment.PlayedBeat;
import org.tactus.alignment.PlayedNote;
import org.tactus.score.Note;
import org.tactus.score.Score;
import org.tactus.takes.Coverage;
import org.tactus.takes.TakeBar;

/** The CSV files. */
final class Tables {

  // Positions to the score's own epsilon, and times to a tenth of a millisecond.
  private static final int POSITION_PLACES = 6;
  private static final int TIME_PLACES = 4;
  private static final int OTHER_PLACES = 3;

  private Tables() {}

  static String notes(Alignment alignment) {
    Score score = alignment.score();
    Map<String, List<Double>> findings = new TreeMap<>(alignment.findings().noteColumns());
    findings.remove(Heard.COLUMN);
    List<Heard> heard = Heard.listOf(alignment);
    List<String> columns =
        new ArrayList<>(
            List.of(
                "score_quarters",
                "bar",
                "part",
                "pitch",
                "onset_s",
                "offset_s",
                "velocity",
                "confidence",
                "passage",
                "part_name"));
    columns.addAll(findings.keySet());
    columns.addAll(List.of("heard", "heard_pitch"));
    Csv csv = new Csv(columns);
    for (int i = 0; i < alignment.notes().size(); i++) {
      PlayedNote played = alignment.notes().get(i);
      Note note = score.notes().get(played.note());
      csv.number(note.startQuarters(), POSITION_PLACES)
          .integer(score.barAt(note.startQuarters()).number())
          .integer(note.part())
          .integer(note.pitch())
          .number(played.onsetSeconds(), TIME_PLACES)
          .number(played.offsetSeconds(), TIME_PLACES)
          .integer(played.velocity())
          .number(played.confidence(), OTHER_PLACES)
          .integer(played.passage())
          .text(score.parts().get(note.part()).name());
      for (List<Double> values : findings.values()) {
        csv.number(values.get(i), TIME_PLACES);
      }
      Heard own = heard.get(i);
      csv.text(own.verdict().name().toLowerCase(Locale.ROOT))
          .number(own.verdict() == Heard.Verdict.WRONG ? own.pitch() : Double.NaN, 0)
          .endRow();
    }
    return csv.toString();
  }

  static String beats(Alignment alignment) {
    Csv csv =
        new Csv(
            List.of("score_quarters", "bar", "beat", "time_s", "bpm", "counted_bpm", "passage"));
    for (PlayedBeat beat : PlayedBeat.listOf(alignment)) {
      csv.number(beat.quarters(), POSITION_PLACES)
          .integer(beat.bar())
          .integer(beat.beat())
          .number(beat.seconds(), TIME_PLACES)
          .number(beat.quartersPerMinute(), OTHER_PLACES)
          .number(beat.beatsPerMinute(), OTHER_PLACES)
          .integer(beat.passage())
          .endRow();
    }
    return csv.toString();
  }

  static String grid(Alignment alignment) {
    Csv csv = new Csv(List.of("time_s", "beat", "confidence"));
    for (GridBeat beat : GridBeat.listOf(alignment)) {
      csv.number(beat.seconds(), TIME_PLACES)
          .integer(beat.beat())
          .number(beat.confidence(), OTHER_PLACES)
          .endRow();
    }
    return csv.toString();
  }

  static String bars(Alignment alignment) {
    Csv csv = new Csv(List.of("bar", "label", "start_s", "end_s", "confidence", "page"));
    for (PlayedBar bar : PlayedBar.listOf(alignment)) {
      csv.number(bar.inScore() ? bar.bar() : Double.NaN, 0)
          .text(bar.label())
          .number(bar.startSeconds(), TIME_PLACES)
          .number(bar.endSeconds(), TIME_PLACES)
          .number(bar.confidence(), OTHER_PLACES)
          .number(bar.inScore() ? alignment.score().bar(bar.bar()).page() : Double.NaN, 0)
          .endRow();
    }
    return csv.toString();
  }

  /** With a name for each take. */
  static String coverage(Coverage coverage, List<String> names) {
    Csv csv = new Csv(List.of("take", "bar", "start_s", "end_s", "confidence", "slips"));
    for (int take = 0; take < names.size(); take++) {
      for (TakeBar bar : coverage.bars(take)) {
        csv.text(names.get(take))
            .integer(bar.bar())
            .number(bar.startSeconds(), TIME_PLACES)
            .number(bar.endSeconds(), TIME_PLACES)
            .number(bar.confidence(), OTHER_PLACES)
            .integer(bar.slips())
            .endRow();
      }
    }
    return csv.toString();
  }
}
