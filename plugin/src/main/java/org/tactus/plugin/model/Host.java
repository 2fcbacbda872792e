package org.tactus.plugin.model;

/** The host's side of the editor. For any thread. */
public interface Host {
  /** What the plugin's MIDI output plays; the order is that of the host's parameter. */
  enum MidiOutput {
    OFF,
    SCORE,
    ONSETS,
    BEATS
  }

  boolean playing();

  double playheadSeconds();

  /** Quarter notes a minute at the playhead; 0 if the host does not say. */
  double bpm();

  /** Whether playback or a bounce would be captured. */
  boolean captureOn();

  void setCaptureOn(boolean on);

  /** Whether audio is coming in right now. */
  boolean capturing();

  MidiOutput midiOutput();

  void setMidiOutput(MidiOutput output);

  Following following();

  /** The user has closed the editor. */
  void windowClosed();

  /** Starts sound through the track that the plugin is on. */
  Speaker openSpeaker();
}
