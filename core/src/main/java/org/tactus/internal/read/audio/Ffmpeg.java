package org.tactus.internal.read.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.support.text.InputFiles;
import org.tactus.internal.support.text.Limits;

/** Has an installed ffmpeg decode what Tactus cannot: AAC, Opus, video and the like. */
record Ffmpeg(String program) {
  /** Containers that hold their own sound. Playlists, which name other files, are left out. */
  private static final String CONTAINERS =
      "mov,matroska,avi,aac,mp3,ogg,wav,w64,aiff,caf,asf,flv,mpeg,mpegts,mxf,wv,ape,ac3,eac3,au,"
          + "amr,flac,dsf,tta";

  private static final int PIPE_BYTES = 1 << 16;
  private static final int RIFF_HEAD_BYTES = 12;

  /** Only a length that the container states: for a bare stream ffmpeg guesses, and warns. */
  private static final Pattern DURATION = Pattern.compile("(?m)^  Duration: (\\d{1,6}):(\\d\\d)");

  /** Cover art is no picture to keep time with. */
  private static final Pattern PICTURE =
      Pattern.compile("(?m)^ +Stream #\\S+ Video: (?!.*attached pic)");

  /** Fills a gap in the time stamps with silence. Containers round them by less than this. */
  private static final String KEEP_TIME = "aresample=async=1:min_hard_comp=0.015";

  private static final Pattern SOUND = Pattern.compile("(?m)^ +Stream #\\S+ Audio: ");

  /** How many sound tracks a file has; 0 if that cannot be told. */
  int soundTracks(Path path) {
    try {
      return (int) SOUND.matcher(probe(path)).results().count();
    } catch (IOException e) {
      return 0;
    }
  }

  /** Decodes a sound track, from 1; {@code description} says what the file is, for messages. */
  Sound decode(Path path, int soundTrack, String description) {
    String name = InputFiles.nameOf(path);
    Process process;
    try {
      String report = probe(path);
      Limits.checkLength(name, statedSeconds(report), 1);
      process =
          new ProcessBuilder(command(path, soundTrack, PICTURE.matcher(report).find()))
              .redirectError(Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      throw new TactusException(
          "%s is %s. Install ffmpeg, which Tactus then uses, or convert the take to WAV, AIFF, FLAC, MP3 or Ogg Vorbis."
              .formatted(name, description),
          e);
    }
    try (InputStream in = process.getInputStream()) {
      return spool(name, in);
    } catch (IOException | ForeignCodecException e) {
      throw new TactusException(
          "%s is %s, and ffmpeg finds no sound in it. Export the take as WAV, AIFF or FLAC."
              .formatted(name, description),
          e);
    } finally {
      process.destroyForcibly();
    }
  }

  /** What ffmpeg says of a file without decoding it. */
  private String probe(Path path) throws IOException {
    Process probe = new ProcessBuilder(opening(path)).redirectErrorStream(true).start();
    try (InputStream in = probe.getInputStream()) {
      return new String(in.readNBytes(PIPE_BYTES), ISO_8859_1);
    } finally {
      probe.destroyForcibly();
    }
  }

  /** The length in a report, or 0. */
  private static long statedSeconds(String report) {
    Matcher stated = DURATION.matcher(report);
    return stated.find() && !report.contains("Estimating duration")
        ? 3600L * Integer.parseInt(stated.group(1)) + 60L * Integer.parseInt(stated.group(2))
        : 0;
  }

  private List<String> opening(Path path) {
    return List.of(
        program,
        "-nostdin",
        "-protocol_whitelist",
        "file",
        "-format_whitelist",
        CONTAINERS,
        "-i",
        "file:" + path.toAbsolutePath());
  }

  private List<String> command(Path path, int soundTrack, boolean hasPicture) {
    List<String> command = new ArrayList<>(opening(path));
    command.addAll(List.of("-map", "0:a:" + (soundTrack - 1), "-map_metadata", "-1"));
    command.addAll(List.of("-af", hasPicture ? KEEP_TIME + ":first_pts=0" : KEEP_TIME));
    command.addAll(List.of("-c:a", "pcm_f32le", "-f", "wav", "pipe:1"));
    if (hasPicture) {
      // A transport stream counts its time from the first of the streams that are in use.
      command.addAll(List.of("-map", "0:v:0", "-c:v", "copy", "-f", "null", "-"));
    }
    return command;
  }

  private static Sound spool(String name, InputStream in)
      throws IOException, ForeignCodecException {
    in.skipNBytes(RIFF_HEAD_BYTES);
    PcmFormat format = PcmStream.wavFormat(in);
    Spool spool = new Spool(name, format.sampleRate(), format.channels());
    try {
      byte[] block = new byte[PIPE_BYTES];
      for (int read = in.read(block); read >= 0; read = in.read(block)) {
        Progress.checkInterrupt();
        spool.append(block, read);
      }
    } catch (IOException | RuntimeException e) {
      spool.discard();
      throw e;
    }
    return spool.sound();
  }
}
