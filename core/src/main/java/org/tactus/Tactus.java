package org.tactus;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.audio.LiveAudio;
import org.tactus.audio.Take;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.align.parts.Material;
import org.tactus.internal.papers.anchors.ToneTrainer;
import org.tactus.internal.read.FileKind;
import org.tactus.internal.read.audio.PcmStream;
import org.tactus.internal.read.audio.TakeReader;
import org.tactus.internal.support.text.InputFiles;
import org.tactus.score.Score;

/** The library's front door. Every method may be called from any thread. */
public final class Tactus {
  private static final double LISTENING_SHARE = 0.4;

  private Tactus() {}

  /**
   * Reads a MIDI, MusicXML or Guitar Pro score; a chord chart in plain text, ChordPro, OnSong or
   * iReal Pro's form; or through MuseScore, if that is installed, its own files. The kind is told
   * from the content, not the name.
   *
   * <p>A sheet of chords over words gives no lengths. Each of its chords gets a bar whose label
   * starts with "~", and {@link Alignment#score} has the bars that are heard.
   *
   * @throws TactusException if the file cannot be read, is no score or holds no notes
   */
  public static Score readScore(Path file) {
    return readScore(InputFiles.nameOf(file), ScoreFiles.content(file));
  }

  /**
   * Reads a score from a file's bytes.
   *
   * @param fileName names the score in messages, and is its title if it has none
   * @throws TactusException if the content is no score or holds no notes
   */
  public static Score readScore(String fileName, byte[] content) {
    return ScoreFiles.read(fileName, content);
  }

  /**
   * Reads a scanned MusicXML score with its clefs, keys and transpositions put right.
   *
   * @param staffSignatures a file made by {@link #staffSignatures} and corrected by the user
   * @throws TactusException if either file cannot be read, or they do not belong together
   */
  public static Score readScore(Path file, Path staffSignatures) {
    return ScoreFiles.read(file, staffSignatures);
  }

  /** As {@link #readScore(Path, Path)}, from the score's bytes and the other file's text. */
  public static Score readScore(String fileName, byte[] content, String staffSignatures) {
    return ScoreFiles.read(fileName, content, "The staff signature file", staffSignatures);
  }

  /** As {@link #staffSignatures(Path)}, from a file's bytes. */
  public static String staffSignatures(String fileName, byte[] content) {
    return ScoreFiles.staffSignatures(fileName, content);
  }

  /**
   * Lists the clef, key and transposition that a MusicXML file gives each staff in each system.
   *
   * @return the text of a staff signature file, which is CSV
   */
  public static String staffSignatures(Path file) {
    return staffSignatures(InputFiles.nameOf(file), ScoreFiles.content(file));
  }

  /**
   * Whether a file starts as a score does. Any other file may be a recording.
   *
   * @throws TactusException if the file cannot be read
   */
  public static boolean isScore(Path file) {
    return FileKind.of(InputFiles.head(file, FileKind.HEAD_BYTES)).isScore();
  }

  /**
   * Opens a recording: WAV, AIFF, CAF, FLAC, MP3 or Ogg Vorbis, and through ffmpeg, if that is
   * installed, AAC and video. The samples are streamed, so keep the file while the take is in use.
   * A MIDI file is opened as a performance, which is aligned by its keys.
   *
   * @throws TactusException if the file cannot be read or holds no sound
   */
  public static Take readTake(Path file) {
    return TakeReader.read(file);
  }

  /**
   * Opens a recording for a {@link Follower}, to be heard as if it were being played now.
   *
   * @throws TactusException if the file cannot be read or holds no sound
   */
  public static LiveAudio openLive(Path file) {
    return TakeReader.openLive(file);
  }

  /**
   * Opens a stream of raw samples for a {@link Follower}. A WAV header, if the stream starts with
   * one, overrides the format given. Waits for the first bytes.
   *
   * @throws TactusException if the stream cannot be read, or is compressed
   */
  public static LiveAudio openLive(
      InputStream stream, int sampleRate, int channels, LiveAudio.Encoding encoding) {
    return PcmStream.open(stream, sampleRate, channels, encoding);
  }

  /**
   * Aligns a score to a take, with no hints.
   *
   * @throws MismatchException if the take is silent or is another piece
   */
  public static Alignment align(Score score, Take take) {
    return align(score, take, AlignOptions.DEFAULT, Progress.NONE);
  }

  /**
   * Aligns a score to a take. To align one take more than once, use an {@link Aligner}.
   *
   * @throws MismatchException if the take is silent or is another piece, unless forced
   * @throws TactusException if the options do not suit the score or the take
   * @throws java.util.concurrent.CancellationException if cancelled or interrupted
   */
  public static Alignment align(Score score, Take take, AlignOptions options, Progress progress) {
    Aligner.check(options);
    return Aligner.listen(take, progress.slice(0, LISTENING_SHARE))
        .align(score, options, progress.slice(LISTENING_SHARE, 1));
  }

  /**
   * Finds a take's beats, bars and chords with no score. The result is an alignment {@link
   * Alignment#fromTakeAlone to the chart that was heard}. Of the options, it reads the hints, the
   * pins and {@code force}.
   *
   * @throws MismatchException if the take is silent or has no pulse
   * @throws java.util.concurrent.CancellationException if cancelled or interrupted
   */
  public static Alignment map(Take take, AlignOptions options, Progress progress) {
    return Aligner.listen(take, progress.slice(0, LISTENING_SHARE))
        .map(options, progress.slice(LISTENING_SHARE, 1));
  }

  /**
   * Learns an instrument's tone models for the method {@code anchors}, whose setting {@code tones}
   * takes the file.
   *
   * @param notes recordings of one note each, named like C4.wav, F#2.wav or 60.wav
   * @return the text of the file
   * @throws TactusException if a recording cannot be read, or is not the note that its name says
   */
  public static String trainTones(List<Path> notes) {
    if (notes.isEmpty()) {
      throw new TactusException("Tone models need the recording of at least one note.");
    }
    ToneTrainer trainer = new ToneTrainer();
    notes.forEach(note -> trainer.add(readTake(note)));
    return trainer.json();
  }

  /** The names of the alignment methods, the default first. */
  public static List<String> methods() {
    return Methods.names();
  }

  /** The names of the built-in material presets, the default first. */
  public static List<String> presets() {
    return Stream.concat(Stream.of(Material.AUTO), Material.NAMES.stream()).toList();
  }
}
