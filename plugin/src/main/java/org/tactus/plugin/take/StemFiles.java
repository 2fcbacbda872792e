package org.tactus.plugin.take;

import java.util.List;
import java.util.function.UnaryOperator;
import org.tactus.Tactus;
import org.tactus.audio.Take;
import org.tactus.internal.facade.HostAudio;

/** The tracks of one performance, two or more, which start together. */
public record StemFiles(List<AudioFile> tracks) implements FileSource {
  public StemFiles {
    tracks = List.copyOf(tracks);
    if (tracks.size() < 2) {
      throw new IllegalArgumentException("stems are two tracks or more");
    }
  }

  @Override
  public FileSource map(UnaryOperator<AudioFile> change) {
    return new StemFiles(tracks.stream().map(change).toList());
  }

  @Override
  public String name() {
    return tracks.size() + " stems";
  }

  @Override
  public double startSeconds() {
    return tracks.get(0).startSeconds();
  }

  /** The tracks in their recorded balance. Their powers add, so the mix is as loud as one. */
  @Override
  public Take open(CaptureFolder captures) {
    return HostAudio.mixed(openTracks(), (float) (1 / Math.sqrt(tracks.size())));
  }

  public List<Take> openTracks() {
    return tracks.stream().map(track -> Tactus.readTake(track.path())).toList();
  }
}
