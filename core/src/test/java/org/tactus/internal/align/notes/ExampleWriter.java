package org.tactus.internal.align.notes;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.BarRange;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.onsets.Cue;
import org.tactus.internal.align.onsets.OnsetNetwork;
import org.tactus.internal.align.onsets.Patch;
import org.tactus.internal.align.route.RoutedTake;
import org.tactus.internal.align.survey.Surveyor;
import org.tactus.internal.align.timing.Chain;
import org.tactus.internal.align.timing.TimingFit;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.Spectra;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.score.Bar;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;

/**
 * Part of training/run: turns the takes of make_takes.py into examples for train.py, with the
 * product's own code. An example is a kind, a true frame, a context and a patch.
 */
public final class ExampleWriter {
  private static final int REACH_FRAMES = 20;
  private static final int JITTER_FRAMES = 14;
  private static final double MISPLACED_SHARE = 0.04;
  private static final List<String> KINDS =
      List.of("keyboard", "ensemble", "line", "singer", "accompanied", "band");
  private static final Map<String, String> PRESETS =
      Map.of("keyboard", "piano", "line", "strings", "singer", "voice", "band", "piano");

  /** A made-up score, and the true onset of each of its notes. */
  record Piece(Score score, List<Double> onsetSeconds) {}

  private ExampleWriter() {}

  /** Takes the folder of takes, and the file to write. */
  public static void main(String[] arguments) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(arguments[0]));
        DataOutputStream out =
            new DataOutputStream(
                new BufferedOutputStream(Files.newOutputStream(Path.of(arguments[1]))))) {
      for (Path table : files.filter(file -> file.toString().endsWith(".csv")).sorted().toList()) {
        write(table, out);
      }
    }
  }

  static Piece read(Path table) throws IOException {
    List<String[]> rows =
        Files.readAllLines(table).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .sorted(Comparator.comparingDouble(row -> quarters(row[0])))
            .toList();
    List<Note> notes = new ArrayList<>();
    for (String[] row : rows) {
      int pitch = Integer.parseInt(row[2]);
      int part = Integer.parseInt(row[3]);
      notes.add(new Note(part, 0, pitch, 64, quarters(row[0]), quarters(row[1]), Note.Kind.PLAIN));
    }
    List<Integer> order =
        IntStream.rangeClosed(1, (int) notes.get(notes.size() - 1).startQuarters() / 4 + 1)
            .boxed()
            .toList();
    List<Bar> bars =
        order.stream().map(n -> new Bar(n, "" + n, 1, 4.0 * (n - 1), 4, new Metre(4, 4))).toList();
    List<Part> parts = IntStream.range(0, 5).mapToObj(n -> new Part("" + n)).toList();
    return new Piece(
        new Score("", parts, bars, notes, List.of(), List.of(), List.of(), order),
        rows.stream().map(row -> Double.parseDouble(row[4])).toList());
  }

  private static double quarters(String text) {
    return Double.parseDouble(text);
  }

  private static void write(Path table, DataOutputStream out) throws IOException {
    String kind = table.toString().replaceAll(".*-|\\.csv", "");
    Piece piece = read(table);
    Take take = Tactus.readTake(Path.of(table.toString().replace(".csv", ".wav")));
    AlignOptions options =
        AlignOptions.DEFAULT
            .withForce(true)
            .withPreset(PRESETS.getOrDefault(kind, "ensemble"))
            .withOrder(List.of(new BarRange(1, piece.score().bars().size())));
    Job job = new Job(piece.score(), take, new Features(Spectra.of(take, Progress.NONE)), options);
    RoutedTake survey = new Surveyor(job).survey(Progress.NONE);
    if (survey.facts().transpositionSemitones() != 0) {
      return;
    }
    Chain chain = new Chain(piece.score(), survey);
    TimingFit fit = new TimingFit(job.features(), survey, chain, Progress.NONE);
    Cues cues =
        new Cues(
            job,
            survey.material(),
            survey.shiftSemitones(),
            chain,
            new Cues.Rough(fit.timbre, fit.start, fit.expectedFrames),
            REACH_FRAMES);
    Random random = new Random(table.getFileName().toString().hashCode());
    List<Double> truth = new ArrayList<>();
    for (int step = 0; step < chain.size(); step++) {
      List<Double> own = chain.event[step].notes().stream().map(piece.onsetSeconds()::get).toList();
      int centre = own.get(0).isNaN() ? fit.start[step] : Spectrogram.frameAt(own.get(0));
      int jitter = random.nextDouble() < MISPLACED_SHARE ? 3 * REACH_FRAMES : JITTER_FRAMES;
      cues.add(step, centre + random.nextInt(-jitter, jitter + 1));
      truth.addAll(own);
    }
    List<Cue> finished = cues.finish();
    Patch patch = new Patch(job.features(), finished.get(0).frames());
    for (int i = 0; i < finished.size(); i++) {
      Cue cue = finished.get(i);
      double frame = truth.get(i) * Spectrogram.FRAMES_PER_SECOND - cue.firstFrame();
      out.writeByte(KINDS.indexOf(kind));
      out.writeFloat((float) frame - OnsetNetwork.MARGIN_FRAMES);
      for (float value : cue.context().values()) {
        out.writeFloat(value);
      }
      for (float[] row : patch.read(cue)) {
        byte[] codes = new byte[row.length];
        for (int k = 0; k < row.length; k++) {
          codes[k] = (byte) Math.round(255 * Math.min(1, row[k]));
        }
        out.write(codes);
      }
    }
  }
}
