package org.tactus.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tactus.Follower;
import org.tactus.Tactus;
import org.tactus.alignment.BarNames;
import org.tactus.audio.LiveAudio;
import org.tactus.common.Progress;
import org.tactus.follow.FollowOptions;
import org.tactus.follow.Position;
import org.tactus.internal.facade.Facts;
import org.tactus.score.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Follow a player through the score as the audio comes: 100 CSV rows a second.",
    sortOptions = false)
final class FollowCommand implements Subcommand {
  /** Audio is read in pieces this much shorter than a hop, so that no row waits for the next. */
  private static final int READS_PER_HOP = 10;

  @Mixin ScoreArgument scoreArgument = new ScoreArgument();

  @Parameters(
      index = "1",
      paramLabel = "TAKE",
      description = "A recording, or - for raw audio or WAV on standard input.")
  Path takeFile = Path.of("");

  @Option(names = "--model", paramLabel = "M", description = "adaptive (default), hmm or hsmm.")
  FollowOptions.Model model = FollowOptions.DEFAULT.model();

  @Option(
      names = "--decoding",
      paramLabel = "D",
      description = "For hmm and hsmm: forward (default), viterbi or monotonic.")
  FollowOptions.Decoding decoding = FollowOptions.DEFAULT.decoding();

  @Option(names = "--from-bar", paramLabel = "BAR", description = "Where the player starts.")
  @Nullable String fromBar;

  @Option(
      names = {"--not-played", "--mute"},
      paramLabel = "PART",
      description = "A part that is not played, by name or by number from 0. May be repeated.")
  List<String> muted = new ArrayList<>();

  @Option(
      names = "--bpm",
      paramLabel = "N",
      description = "Quarter notes a minute, if not the score's. hmm and hsmm keep to it.")
  double quartersPerMinute = FollowOptions.DEFAULT.quartersPerMinute();

  @Option(
      names = "--transpose",
      paramLabel = "N",
      description = "Semitones above the score. adaptive finds 19 down to 12 up by itself.")
  int transposeSemitones = FollowOptions.DEFAULT.transposeSemitones();

  @Option(
      names = "--beam",
      paramLabel = "N",
      description = "Places in the score that are weighed at once (${DEFAULT-VALUE}).")
  int beamWidth = FollowOptions.DEFAULT.beamWidth();

  @Option(names = "--rate", paramLabel = "HZ", description = "Of raw audio (${DEFAULT-VALUE}).")
  int sampleRate = 44_100;

  @Option(names = "--channels", paramLabel = "N", description = "Of raw audio (${DEFAULT-VALUE}).")
  int channels = 1;

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "Of raw audio: s16le (default), s24le, s32le or f32le.")
  LiveAudio.Encoding encoding = LiveAudio.Encoding.S16LE;

  @Override
  public int run(Terminal terminal) {
    Score score = scoreArgument.read();
    FollowOptions options =
        new FollowOptions(
            model,
            decoding,
            fromBar == null ? 1 : BarNames.range(score, fromBar).first(),
            ScoreArgument.parts(score, muted),
            quartersPerMinute,
            transposeSemitones,
            beamWidth);
    boolean piped = takeFile.toString().equals("-");
    try (LiveAudio audio =
        piped
            ? Tactus.openLive(System.in, sampleRate, channels, encoding)
            : Tactus.openLive(takeFile)) {
      Follower follower = new Follower(score, audio.sampleRate(), options);
      terminal.data("time_s,score_quarters,bpm,confidence,bar,beat\n");
      Consumer<Position> print =
          position -> {
            Progress.checkInterrupt();
            terminal.data(row(score, position));
            if (piped) {
              terminal.flush();
            }
          };
      float[] samples = new float[audio.sampleRate() / Follower.HOPS_PER_SECOND / READS_PER_HOP];
      for (int read; (read = audio.read(samples, 0, samples.length)) > 0; ) {
        follower.hear(samples, 0, read, print);
      }
    }
    return ExitStatus.DONE;
  }

  private static String row(Score score, Position position) {
    String seconds = Facts.decimal(position.seconds(), 4);
    if (!position.started()) {
      return seconds + ",,,0,,\n";
    }
    return String.join(
        ",",
        seconds,
        Facts.decimal(position.quarters(), 4),
        Facts.decimal(position.quartersPerMinute(), 1),
        Facts.decimal(position.confidence(), 2),
        Integer.toString(score.barAt(position.quarters()).number()),
        position.beat() + "\n");
  }
}
