package org.tactus;

import java.nio.file.Path;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;
import org.tactus.internal.decode.TakeReader;
import org.tactus.internal.input.InputFiles;
import org.tactus.score.Score;

/** The library's front door. Every method may be called from any thread. */
public final class Tactus {
  private Tactus() {}

  /**
   * Reads a MIDI or MusicXML score. The kind is told from the content, not the name.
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
   * Opens a recording: WAV, AIFF, CAF, FLAC, MP3 or Ogg Vorbis, and through ffmpeg, if that is
   * installed, AAC and video. The samples are streamed, so keep the file while the take is in use.
   *
   * @throws TactusException if the file cannot be read or holds no sound
   */
  public static Take readTake(Path file) {
    return TakeReader.read(file);
  }
}
