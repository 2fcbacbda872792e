package org.tactus.internal.follow;

import static org.tactus.internal.listen.LiveAccents.BROADBAND;
import static org.tactus.internal.listen.LiveFeatures.RISE;
import static org.tactus.internal.listen.LiveFeatures.RISES;

import java.util.List;
import org.tactus.follow.FollowOptions;
import org.tactus.internal.expect.Chord;
import org.tactus.internal.follow.ExpectedSounds.Sound;

/**
 * How well each event matches one hop: its sounding notes the sustain, its starting notes the
 * rises, and its drums the accents. Only the events that are asked for are worked out.
 */
final class EventMatches {
  /** Under this presence a hop counts as silent. */
  static final float SILENT_PRESENCE = 0.5f;

  /** For each rise: the match that counts as neutral, and the cost of a rise of other notes. */
  private static final double[] RISE_NEUTRAL = {0.13, 0.14, 0.2};

  private static final double[] RISE_STRAY = {0.03, 0.03, 0.05};

  /** A match counts by its square root, but evenly below about this. */
  private static final double RISE_KNEE = 0.02;

  /** How much less is asked of a chord's note that sounds already, and so rises less. */
  private static final double REPEAT_ALLOWANCE = 0.5;

  /** Nothing masks a lone line's notes, but its vibrato and consonants rise too: it needs more. */
  private static final double LINE_NEUTRAL_RATIO = 1.4;

  /** Its first note follows no vibrato, only breath and talk. */
  private static final double FIRST_NEUTRAL_RATIO = 1.2;

  /**
   * Where the rise is quiet between notes, as under a dying piano chord, a small one tells. The
   * neutral match falls with that flicker from this down, to this share.
   */
  private static final double FULL_FLICKER = 0.2;

  private static final double STILL_NEUTRAL_SHARE = 0.4;

  /** The flicker is the rise's lower quartile over about a second. */
  private static final double FLICKER_QUANTILE = 0.25;

  private static final double FLICKER_STEP = 0.04;

  /** Other sound is credited with the match of noise, or this share of the best pitch's. */
  private static final double OTHER_PITCH_SHARE = 0.8;

  /** A rest is a little less likely to hold other sound than the wait is. */
  private static final double REST_SHARE = 0.95;

  /** Drums cover a chord, so it is credited with half of what it lacks to a little over noise. */
  private static final double DRUMMED_SHARE = 0.5;

  private static final double DRUMMED_OVER_OTHER = 1.1;

  /** Drums alone lose this share of what a pitch has over noise, or they would fit any player. */
  private static final double PITCHED_KIT_COST = 0.3;

  /** The weights of an accent in all bands and in the written drums', and its neutral z-score. */
  private static final double BROADBAND_WEIGHT = 0.3;

  private static final double DRUM_WEIGHT = 0.8;
  private static final double ACCENT_NEUTRAL = 0.1;

  /**
   * A count-in's click must pass this z-score, so that a missing one costs. One with a pitch counts
   * less, so that an opening which fits its notes badly is not taken for a count-in.
   */
  private static final double CLICK_NEUTRAL = 1;

  private static final double CLICK_WEIGHT = 1.5;
  private static final double PITCHED_CLICK_WEIGHT = 1;

  /** Hiss and clicks rise at every pitch. They match noise this much better than any pitch. */
  private static final double TONELESS_RATIO = 1.2;

  final PitchMatches heard = new PitchMatches();

  /** All the parts first. */
  final List<ExpectedSounds> partChoices;

  /** How many semitones to each side an event is matched at: some for a lone line, else none. */
  final int reach;

  private final boolean pulsed;
  private final long[] workedOutAt;
  private final float[] sustain;
  private final float[] rises;
  private final float[] accent;
  private ExpectedSounds expected;
  private int transposition;
  private long stamp;
  private double otherSound;
  private boolean toneless;
  private boolean noisy;
  private double flicker = FULL_FLICKER;

  EventMatches(FollowedScore score, FollowOptions options) {
    pulsed = score.pulsed();
    partChoices = ExpectedSounds.choices(score, options.mutedParts());
    expected = partChoices.get(0);
    transposition = options.transposeSemitones();
    reach = expected.oneLine && !pulsed ? Intonation.FARTHEST_SEMITONES : 0;
    workedOutAt = new long[score.size() * (2 * reach + 1)];
    sustain = new float[workedOutAt.length];
    accent = new float[workedOutAt.length];
    rises = new float[workedOutAt.length * RISES];
  }

  /** Moves on to the hop that has been put into {@link #heard}. */
  void next() {
    stamp++;
    if (heard.presence > SILENT_PRESENCE && !pulsed) {
      flicker *=
          1 + FLICKER_STEP * (FLICKER_QUANTILE - (heard.riseLengths[RISE] > flicker ? 0 : 1));
    }
    float bestPitch = 0;
    for (float match : heard.sustain) {
      bestPitch = match > bestPitch ? match : bestPitch;
    }
    otherSound = Math.max(heard.noise, OTHER_PITCH_SHARE * bestPitch);
    noisy = heard.noise > bestPitch;
    toneless = pulsed && heard.noise > TONELESS_RATIO * bestPitch;
  }

  /** From now on these parts play, this far above the score. */
  void expect(ExpectedSounds parts, int semitones) {
    stamp += semitones == transposition && parts.equals(expected) ? 0 : 1;
    expected = parts;
    transposition = semitones;
  }

  ExpectedSounds expected() {
    return expected;
  }

  int transposition() {
    return transposition;
  }

  /** The match of sound that is not in the score. */
  double otherSound() {
    return otherSound;
  }

  /** The cosine of an event's sounding notes, some semitones off, with the sustain. */
  float sustain(int event, int offset) {
    return sustain[slot(event, offset)];
  }

  /** Above 0 where a rise speaks for an event's start. */
  float rise(int event, int offset, int rise) {
    return rises[slot(event, offset) * RISES + rise];
  }

  float accent(int event, int offset) {
    return accent[slot(event, offset)];
  }

  /** Whether the hop matches noise better than any pitch. */
  boolean noisy() {
    return noisy;
  }

  /** Whether the hop is the room's own noise: steady, and with no clear pitch. */
  boolean roomTone() {
    return heard.still && otherSound <= heard.noise;
  }

  /** Above 0 where the hop speaks for a count-in's click. */
  double click() {
    return (noisy ? CLICK_WEIGHT : PITCHED_CLICK_WEIGHT)
        * (heard.accents[BROADBAND] - CLICK_NEUTRAL);
  }

  /** The cosine of an event's starting notes with pitch matches from the long window. */
  float startMatch(int event, float[] matchByPitch) {
    Sound sound = expected.at(event);
    return sound.riseScale[RISE] * sum(sound.starts, 0, matchByPitch);
  }

  /** How far an event's notes match better than other sound would, from 0 to 1. */
  double fit(int event) {
    double best = 0;
    for (int offset = -reach; offset <= reach; offset++) {
      best = Math.max(best, sustain(event, offset));
    }
    return Math.min(1, best / Math.max(Float.MIN_NORMAL, otherSound));
  }

  private int slot(int event, int offset) {
    int slot = event * (2 * reach + 1) + reach + offset;
    if (workedOutAt[slot] != stamp) {
      workedOutAt[slot] = stamp;
      Sound sound = expected.at(event);
      sustain[slot] = (float) sustainOf(sound, offset);
      accent[slot] = (float) accentOf(sound.drumRanges);
      for (int rise = 0; rise < RISES; rise++) {
        rises[slot * RISES + rise] = sound.starts.size() == 0 ? 0 : riseOf(event, offset, rise);
      }
    }
    return slot;
  }

  private double sustainOf(Sound sound, int offset) {
    if (!expected.pitched) {
      return otherSound - PITCHED_KIT_COST * (otherSound - heard.noise);
    } else if (sound.sounds.size() == 0) {
      return (sound.drummed ? 1 : REST_SHARE) * otherSound;
    }
    double match = sound.sustainScale * sum(sound.sounds, offset, heard.sustain);
    double lacking = sound.drummed ? Math.max(0, DRUMMED_OVER_OTHER * otherSound - match) : 0;
    return match + DRUMMED_SHARE * lacking;
  }

  private double accentOf(int drumRanges) {
    double drums = 0;
    for (int range = 0; range < BROADBAND; range++) {
      drums += (drumRanges >> range & 1) * (heard.accents[range] - ACCENT_NEUTRAL);
    }
    return (pulsed ? BROADBAND_WEIGHT : 0) * (heard.accents[BROADBAND] - ACCENT_NEUTRAL)
        + DRUM_WEIGHT * drums / Math.max(1, Integer.bitCount(drumRanges));
  }

  private float riseOf(int event, int offset, int rise) {
    Sound sound = expected.at(event);
    double match = sound.riseScale[rise] * sum(sound.starts, offset, heard.rises[rise]);
    double stillness = Math.max(0, 1 - flicker / FULL_FLICKER);
    double neutral =
        RISE_NEUTRAL[rise]
            * (reach == 0 ? 1 : event == expected.first ? FIRST_NEUTRAL_RATIO : LINE_NEUTRAL_RATIO)
            * (1 - (1 - STILL_NEUTRAL_SHARE) * stillness)
            * (1 - (reach == 0 ? REPEAT_ALLOWANCE : 0) * sound.repeatedShare);
    match = toneless ? Math.min(match, neutral) : match;
    double stray = RISE_STRAY[rise] * heard.riseLengths[rise];
    return (float) (Math.sqrt(RISE_KNEE + match) - Math.sqrt(RISE_KNEE + neutral) - stray);
  }

  private float sum(Chord chord, int offset, float[] matchByPitch) {
    float sum = 0;
    for (int i = 0; i < chord.size(); i++) {
      int pitch = chord.pitch(i) + transposition + offset;
      sum += pitch >= 0 && pitch < matchByPitch.length ? chord.weight(i) * matchByPitch[pitch] : 0;
    }
    return sum;
  }
}
