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
    xml.open("Project", "version", "1.0")
        .empty("Application", "name", "Tactus", "version", version);
    addTransport();
    addStructure();
    xml.open("Arrangement").open("Lanes", "timeUnit", "beats");
    for (int take = 0; take < takes.size(); take++) {
      addAudioClip(take);
    }
    for (int lane = 0; lane < arrangement.lanes().size(); lane++) {
      xml.open("Lanes", "track", "lane" + lane).open("Clips");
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
        .empty("Tempo", "id", TEMPO_ID, "unit", "bpm", "value", first, "min", least, "max", most)
        .empty(
            "TimeSignature",
            "id",
            METRE_ID,
            "numerator",
            metre.numerator(),
            "denominator",
            metre.denominator())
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
    xml.open(
        "Track",
        "id",
        "masterTrack",
        "name",
        "Master",
        "contentType",
        "audio notes",
        "loaded",
        true);
    xml.open("Channel", "id", MASTER_ID, "role", "master", "audioChannels", 2);
    addFaders(false);
    xml.close().close().close();
  }

  private void addTrack(String id, String name, String content, boolean muted) {
    xml.open("Track", "id", id, "name", name, "contentType", content, "loaded", true);
    xml.open(
        "Channel",
        "id",
        id + "Channel",
        "role",
        "regular",
        "audioChannels",
        2,
        "destination",
        MASTER_ID);
    addFaders(muted);
    xml.close().close();
  }

  private void addFaders(boolean muted) {
    xml.empty("Mute", "name", "Mute", "value", muted)
        .empty("Pan", "name", "Pan", "unit", "normalized", "value", 0.5, "min", 0, "max", 1)
        .empty("Volume", "name", "Volume", "unit", "linear", "value", 1, "min", 0, "max", 2);
  }

  /** In seconds throughout and with no warps, so that no tempo moves or stretches it. */
  private void addAudioClip(int index) {
    Take take = takes.get(index);
    xml.open("Lanes", "track", "take" + index).open("Clips", "timeUnit", "seconds");
    xml.open(
        "Clip",
        "name",
        take.name(),
        "time",
        arrangement.takeSeconds(),
        "duration",
        take.seconds(),
        "contentTimeUnit",
        "seconds",
        "playStart",
        0);
    xml.open(
        "Audio",
        "timeUnit",
        "seconds",
        "algorithm",
        "raw",
        "duration",
        take.seconds(),
        "channels",
        take.channels(),
        "sampleRate",
        take.sampleRate());
    xml.empty("File", "path", audioPath(index)).close().close().close().close();
  }

  private void addMarkers() {
    if (!arrangement.markers().isEmpty()) {
      xml.open("Markers", "timeUnit", "beats");
      for (MapMarker marker : arrangement.markers()) {
        xml.empty("Marker", "time", marker.quarters(), "name", marker.text());
      }
      xml.close();
    }
  }

  private void addTempoAndMetre() {
    xml.open("TempoAutomation", "timeUnit", "beats", "unit", "bpm")
        .empty("Target", "parameter", TEMPO_ID);
    for (TempoEvent event : map.events()) {
      xml.empty(
          "RealPoint", "time", event.quarters(), "value", event.bpm(), "interpolation", "hold");
    }
    xml.close();
    xml.open("TimeSignatureAutomation", "timeUnit", "beats").empty("Target", "parameter", METRE_ID);
    for (MapBar bar : map.metreChanges()) {
      xml.empty(
          "TimeSignaturePoint",
          "time",
          bar.quarters(),
          "numerator",
          bar.metre().numerator(),
          "denominator",
          bar.metre().denominator());
    }
    xml.close();
  }
}
