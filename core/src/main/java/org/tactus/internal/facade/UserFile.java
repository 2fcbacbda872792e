package org.tactus.internal.facade;

import java.nio.file.Path;
import org.tactus.audio.Take;
import org.tactus.internal.read.FileKind;
import org.tactus.internal.read.MuseScore;
import org.tactus.internal.read.audio.TakeReader;
import org.tactus.internal.read.musicxml.MusicXmlReader;
import org.tactus.internal.support.text.InputFiles;
import org.tactus.internal.support.text.Limits;
import org.tactus.internal.support.text.TextFiles;

/**
 * Bytes that the user gave, told apart as the library tells them: by content, never by name. A file
 * that is missing, unreadable or too large gets the library's own error.
 */
public final class UserFile {
  private final byte[] content;

  /** The content is not copied. */
  public UserFile(byte[] content) {
    this.content = content;
  }

  /** Only the start of a file, which is enough to tell what it is. */
  public static UserFile head(Path file) {
    return new UserFile(InputFiles.head(file, FileKind.HEAD_BYTES));
  }

  public static UserFile read(Path file, int limitBytes) {
    return new UserFile(InputFiles.readAll(file, limitBytes));
  }

  /** A score in a format that can be read again where MuseScore is not installed. */
  public static UserFile score(Path file) {
    byte[] content = InputFiles.readAll(file, Limits.SCORE_BYTES);
    return new UserFile(MuseScore.readable(InputFiles.nameOf(file), content));
  }

  /** A recording, or one of a video's sound tracks, from 1. */
  public static Take take(Path file, int soundTrack) {
    return TakeReader.read(file, soundTrack);
  }

  public static int soundTracks(Path file) {
    return TakeReader.soundTracks(file);
  }

  /** A small text file, in whatever encoding it was saved. */
  public static String text(Path file) {
    return TextFiles.read(file);
  }

  public byte[] content() {
    return content;
  }

  public boolean isMidi() {
    return FileKind.of(content) == FileKind.MIDI;
  }

  /** Whether it is MusicXML, plain or compressed. */
  public boolean hasStaves() {
    return MusicXmlReader.reads(content);
  }

  /** The text of a chord chart; empty for anything else. */
  public String chartText() {
    return FileKind.of(content) == FileKind.CHART ? TextFiles.decode(content) : "";
  }
}
