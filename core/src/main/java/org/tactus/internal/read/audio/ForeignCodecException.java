package org.tactus.internal.read.audio;

/** The file is sound, but in a codec that only ffmpeg decodes. The message names the codec. */
final class ForeignCodecException extends Exception {
  private static final long serialVersionUID = 1;

  ForeignCodecException(String codec) {
    super(codec);
  }
}
