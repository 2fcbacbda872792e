package org.tactus.export;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.tactus.audio.Take;
import org.tactus.score.Metre;
import org.tactus.tempo.HostProfile;
import org.tactus.tempo.MapBar;
import org.tactus.tempo.MapMarker;
import org.tactus.tempo.TempoEvent;
import org.tactus.tempo.TempoMap;

/** A DAWproject 1.0 file: a ZIP of project.xml, metadata.xml and audio. Its beats are quarters. */
final class DawProject {
  private static final String TEMPO_ID = "tempo";
  private static final String METRE_ID = "metre";
  private static final String MASTER_ID = "master";

  /** Every entry has this date, so that equal results are equal files. */
  private static final LocalDateTime ENTRY_DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final Arrangement arrangement;
  private final TempoMap map;
  private final List<Take> takes;
  private final XmlDocument xml = new XmlDocument();

  private DawProject(Arrangement arrangement, List<Take> takes) {
    this.arrangement = arrangement;
    this.takes = takes;
    map = arrangement.map();
  }

  static WholeFile.Content content(Arrangement arrangement, List<Take> takes) {
    List<WholeFile.Content> sounds = takes.stream().map(TakeWav::of).toList();
    return out -> {
      try (ZipOutputStream zip = new ZipOutputStream(out)) {
        startEntry(zip, "metadata.xml");
        zip.write(metadata(arrangement));
        startEntry(zip, "project.xml");
        zip.write(new DawProject(arrangement, takes).project());
        zip.closeEntry();
        // Audio hardly shrinks, and trying would take longer than the alignment.
        zip.setLevel(Deflater.NO_COMPRESSION);
        for (int take = 0; take < sounds.size(); take++) {
          startEntry(zip, audioPath(take));
          sounds.get(take).writeTo(zip);
        }
      }
    };
  }

  private static void startEntry(ZipOutputStream zip, String path) throws IOException {
    ZipEntry entry = new ZipEntry(path);
    entry.setTimeLocal(ENTRY_DATE);
    zip.putNextEntry(entry);
  }

  private static String audioPath(int take) {
    return "audio/take-" + (take + 1) + ".wav";
  }

  private static byte[] metadata(Arrangement arrangement) {
    XmlDocument xml = new XmlDocument().open("MetaData").text("Title", arrangement.title());
    if (!arrangement.keys().isEmpty()
        || !arrangement.map().alignment().score().markings().lyrics().isEmpty()) {
      xml.text(
          "Comment",
          "DAWproject has no place for key signatures and lyrics. tempo-map.mid has them.");
    }
    return xml.close().bytes();
  }

  private byte[] project() {
    String version =
        Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "0");
    xml.open("Project")
        .with("version", "1.0")
        .empty("Application")
        .with("name", "Tactus")
        .with("version", version);
    addTransport();
    addStructure();
    xml.open("Arrangement").open("Lanes").with("timeUnit", "beats");
    for (int take = 0; take < takes.size(); take++) {
      addAudioClip(take);
    }
    for (int lane = 0; lane < arrangement.lanes().size(); lane++) {
      xml.open("Lanes").with("track", "lane" + lane).open("Clips");
      NoteClip.addTo(xml, arrangement, arrangement.lanes().get(lane));
      xml.close().close();
    }
    xml.close();
    addMarkers();
    addTempoAndMetre();
    return xml.close().close().bytes();
  }

  private void addTransport() {
    HostProfile host = map.options().host();
    var tempi = map.events().stream().mapToDouble(TempoEvent::bpm).summaryStatistics();
    double least = Math.floor(Math.min(host.minBpm(), tempi.getMin()));
    double most = Math.ceil(Math.max(host.maxBpm(), tempi.getMax()));
    double first = map.events().get(0).bpm();
    Metre metre = map.bars().get(0).metre();
    xml.open("Transport")
        .empty("Tempo")
        .with("id", TEMPO_ID)
        .with("unit", "bpm")
        .with("value", first)
        .with("min", least)
        .with("max", most)
        .empty("TimeSignature")
        .with("id", METRE_ID)
        .with("numerator", metre.numerator())
        .with("denominator", metre.denominator())
        .close();
  }

  private void addStructure() {
    xml.open("Structure");
    for (int take = 0; take < takes.size(); take++) {
      addTrack("take" + take, takes.get(take).name(), "audio", false);
    }
    for (int i = 0; i < arrangement.lanes().size(); i++) {
      Arrangement.Lane lane = arrangement.lanes().get(i);
      addTrack("lane" + i, lane.name(), "notes", lane.muted());
    }
    openTrack("masterTrack", "Master", "audio notes");
    xml.open("Channel").with("id", MASTER_ID).with("role", "master").with("audioChannels", 2);
    addFaders(false);
    xml.close().close().close();
  }

  private void openTrack(String id, String name, String content) {
    xml.open("Track")
        .with("id", id)
        .with("name", name)
        .with("contentType", content)
        .with("loaded", true);
  }

  private void addTrack(String id, String name, String content, boolean muted) {
    openTrack(id, name, content);
    xml.open("Channel")
        .with("id", id + "Channel")
        .with("role", "regular")
        .with("audioChannels", 2)
        .with("destination", MASTER_ID);
    addFaders(muted);
    xml.close().close();
  }

  private void addFaders(boolean muted) {
    xml.empty("Mute")
        .with("name", "Mute")
        .with("value", muted)
        .empty("Pan")
        .with("name", "Pan")
        .with("unit", "normalized")
        .with("value", 0.5)
        .with("min", 0)
        .with("max", 1)
        .empty("Volume")
        .with("name", "Volume")
        .with("unit", "linear")
        .with("value", 1)
        .with("min", 0)
        .with("max", 2);
  }

  /** In seconds throughout and with no warps, so that no tempo moves or stretches it. */
  private void addAudioClip(int index) {
    Take take = takes.get(index);
    xml.open("Lanes").with("track", "take" + index).open("Clips").with("timeUnit", "seconds");
    xml.open("Clip")
        .with("name", take.name())
        .with("time", arrangement.takeSeconds())
        .with("duration", take.seconds())
        .with("contentTimeUnit", "seconds")
        .with("playStart", 0);
    xml.open("Audio")
        .with("timeUnit", "seconds")
        .with("algorithm", "raw")
        .with("duration", take.seconds())
        .with("channels", take.channels())
        .with("sampleRate", take.sampleRate());
    xml.empty("File").with("path", audioPath(index)).close().close().close().close();
  }

  private void addMarkers() {
    if (!arrangement.markers().isEmpty()) {
      xml.open("Markers").with("timeUnit", "beats");
      for (MapMarker marker : arrangement.markers()) {
        xml.empty("Marker").with("time", marker.quarters()).with("name", marker.text());
      }
      xml.close();
    }
  }

  private void addTempoAndMetre() {
    xml.open("TempoAutomation")
        .with("timeUnit", "beats")
        .with("unit", "bpm")
        .empty("Target")
        .with("parameter", TEMPO_ID);
    for (TempoEvent event : map.events()) {
      xml.empty("RealPoint")
          .with("time", event.quarters())
          .with("value", event.bpm())
          .with("interpolation", "hold");
    }
    xml.close();
    xml.open("TimeSignatureAutomation")
        .with("timeUnit", "beats")
        .empty("Target")
        .with("parameter", METRE_ID);
    for (MapBar bar : map.metreChanges()) {
      xml.empty("TimeSignaturePoint")
          .with("time", bar.quarters())
          .with("numerator", bar.metre().numerator())
          .with("denominator", bar.metre().denominator());
    }
    xml.close();
  }
}
