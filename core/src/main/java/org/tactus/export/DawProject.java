package org.tactus.export;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.tactus.audio.Take;
import org.tactus.audio.TimeWarp;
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

  /** A tick of the coarser hosts, which cannot keep two points of a curve any closer. */
  private static final double STEP_QUARTERS = 1.0 / 960;

  /** Less than a sample. */
  private static final double SAME_SECONDS = 1e-5;

  /** Every entry has this date, so that equal results are equal files. */
  private static final LocalDateTime ENTRY_DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final Arrangement arrangement;
  private final TempoMap map;
  private final List<Take> takes;
  private final List<AudioTrack> audioTracks;
  private final XmlDocument xml = new XmlDocument();

  private DawProject(Arrangement arrangement, List<Take> takes) {
    this.arrangement = arrangement;
    this.takes = takes;
    map = arrangement.map();
    audioTracks = arrangement.audioTracks(takes);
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
    for (int track = 0; track < audioTracks.size(); track++) {
      addAudioClips(track);
    }
    for (int lane = 0; lane < arrangement.lanes().size(); lane++) {
      xml.open("Lanes").with("track", "lane" + lane);
      NoteClip.addTo(xml, arrangement, arrangement.lanes().get(lane));
      xml.close();
    }
    xml.close();
    addMarkers();
    addTempoAndMetre();
    return xml.close().close().bytes();
  }

  /** Some readers take only these, so they are the music's tempo and metre, not the lead-in's. */
  private void addTransport() {
    HostProfile host = map.options().host();
    var tempi = map.events().stream().mapToDouble(TempoEvent::bpm).summaryStatistics();
    double least = Math.floor(Math.min(host.minBpm(), tempi.getMin()));
    double most = Math.ceil(Math.max(host.maxBpm(), tempi.getMax()));
    Metre metre = usualMetre();
    xml.open("Transport")
        .empty("Tempo")
        .with("id", TEMPO_ID)
        .with("unit", "bpm")
        .with("value", usualBpm())
        .with("min", least)
        .with("max", most)
        .empty("TimeSignature")
        .with("id", METRE_ID)
        .with("numerator", metre.numerator())
        .with("denominator", metre.denominator())
        .close();
  }

  /** The median over the beats. */
  private double usualBpm() {
    NavigableMap<Double, Double> changes = new TreeMap<>();
    map.events().forEach(event -> changes.put(event.quarters(), event.bpm()));
    double[] tempi =
        DoubleStream.iterate(musicStart(), at -> at < map.lengthQuarters(), at -> at + 1)
            .map(at -> changes.floorEntry(at).getValue())
            .sorted()
            .toArray();
    return tempi[tempi.length / 2];
  }

  private Metre usualMetre() {
    Map<Metre, Double> quarters = new LinkedHashMap<>();
    for (MapBar bar : map.bars().subList(map.barIndexAt(musicStart()), map.bars().size())) {
      quarters.merge(bar.metre(), bar.metre().barQuarters(), Double::sum);
    }
    return Collections.max(quarters.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private double musicStart() {
    return map.markers().get(0).quarters();
  }

  private void addStructure() {
    xml.open("Structure");
    for (int i = 0; i < audioTracks.size(); i++) {
      AudioTrack track = audioTracks.get(i);
      addTrack("take" + i, takes.get(track.take()).name(), "audio", false, track.gain());
    }
    for (int i = 0; i < arrangement.lanes().size(); i++) {
      Arrangement.Lane lane = arrangement.lanes().get(i);
      addTrack("lane" + i, lane.name(), "notes", lane.muted(), 1);
    }
    openTrack("masterTrack", "Master", "audio notes");
    xml.open("Channel").with("id", MASTER_ID).with("role", "master").with("audioChannels", 2);
    addFaders(false, 1);
    xml.close().close().close();
  }

  private void openTrack(String id, String name, String content) {
    xml.open("Track")
        .with("id", id)
        .with("name", name)
        .with("contentType", content)
        .with("loaded", true);
  }

  private void addTrack(String id, String name, String content, boolean muted, double gain) {
    openTrack(id, name, content);
    xml.open("Channel")
        .with("id", id + "Channel")
        .with("role", "regular")
        .with("audioChannels", 2)
        .with("destination", MASTER_ID);
    addFaders(muted, gain);
    xml.close().close();
  }

  private void addFaders(boolean muted, double gain) {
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
        .with("value", gain)
        .with("min", 0)
        .with("max", Math.max(2, gain));
  }

  /** In beats and with warps, as Bitwig writes audio. Some readers drop any other form. */
  private void addAudioClips(int index) {
    AudioTrack track = audioTracks.get(index);
    Take take = takes.get(track.take());
    xml.open("Lanes").with("track", "take" + index).open("Clips");
    for (AudioTrack.Region region : track.regions()) {
      TimeWarp clip = region.warp();
      double start = map.quartersAt(clip.start().targetSeconds());
      xml.open("Clip")
          .with("name", take.name())
          .with("time", start)
          .with("duration", map.quartersAt(clip.end().targetSeconds()) - start)
          .with("contentTimeUnit", "beats")
          .with("playStart", 0);
      if (region.fadeInSeconds() + region.fadeOutSeconds() > 0) {
        xml.with("fadeTimeUnit", "seconds")
            .with("fadeInTime", region.fadeInSeconds())
            .with("fadeOutTime", region.fadeOutSeconds());
      }
      xml.open("Warps").with("timeUnit", "beats").with("contentTimeUnit", "seconds");
      xml.open("Audio")
          .with("algorithm", clip.onlyMoves() ? "raw" : "stretch")
          .with("duration", take.seconds())
          .with("channels", take.channels())
          .with("sampleRate", take.sampleRate());
      xml.empty("File").with("path", audioPath(track.take())).close();
      for (double seconds : bendSeconds(clip)) {
        xml.empty("Warp")
            .with("time", map.quartersAt(seconds) - start)
            .with("contentTime", clip.sourceAt(seconds));
      }
      xml.close().close();
    }
    xml.close().close();
  }

  /** A warp at each change of tempo keeps the tempo map from stretching the clip. */
  private SortedSet<Double> bendSeconds(TimeWarp clip) {
    NavigableSet<Double> bends = new TreeSet<>();
    clip.points().forEach(point -> bends.add(point.targetSeconds()));
    for (TempoEvent event : map.events()) {
      Double before = bends.floor(event.seconds());
      Double after = bends.ceiling(event.seconds());
      if (before != null
          && after != null
          && Math.min(event.seconds() - before, after - event.seconds()) > SAME_SECONDS) {
        bends.add(event.seconds());
      }
    }
    return bends;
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
    // Each tempo is stated again just before the next, so it holds even in a host that ramps.
    TempoEvent before = map.events().get(0);
    for (TempoEvent event : map.events()) {
      if (event.quarters() - before.quarters() > 2 * STEP_QUARTERS) {
        addTempoPoint(event.quarters() - STEP_QUARTERS, before.bpm());
      }
      addTempoPoint(event.quarters(), event.bpm());
      before = event;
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

  private void addTempoPoint(double quarters, double bpm) {
    xml.empty("RealPoint").with("time", quarters).with("value", bpm).with("interpolation", "hold");
  }
}
