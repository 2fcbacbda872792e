package org.tactus.plugin.editor;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import org.tactus.alignment.Heard;
import org.tactus.audio.PitchPicture;
import org.tactus.export.LabelFile;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.ResultMarks;

/** Draws the take's spectrum, and the aligned notes over it. */
record PianoRoll(Pen pen, Lanes lanes, Result result) {
  /** Zoomed out, a column shows the mean of this many frames at most. */
  private static final int FRAMES_PER_COLUMN = 4;

  private static final double STRONGEST_SOUND = 0.55;

  /** Where notes are specks, the spectrum steps back. */
  private static final double STRONGEST_DISTANT_SOUND = 0.3;

  private static final double NARROWEST_NOTE = 2;
  private static final double SLIP_RADIUS = 7;
  private static final int LABEL_HEIGHT = 14;
  private static final int OCTAVE = 12;

  void drawSpectrum(PitchPicture picture) {
    Rectangle lane = lanes.roll();
    double strongest =
        BarRuler.showsBeats(lanes, result.marks()) ? STRONGEST_SOUND : STRONGEST_DISTANT_SOUND;
    int[] shades = new int[PitchPicture.TOP_LEVEL + 1];
    Arrays.setAll(
        shades,
        level ->
            pen.theme
                .tint(
                    pen.theme.sound(),
                    strongest * Math.pow((double) level / PitchPicture.TOP_LEVEL, 1.5))
                .getRGB());
    BufferedImage image =
        new BufferedImage(lane.width, lanes.pitches(), BufferedImage.TYPE_INT_RGB);
    int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    double first =
        (lanes.view().startSeconds() - result.startSeconds()) * picture.framesPerSecond();
    double perColumn = picture.framesPerSecond() / lanes.view().pixelsPerSecond();
    int samples = (int) Math.min(FRAMES_PER_COLUMN, Math.ceil(perColumn));
    for (int row = 0; row < lanes.pitches(); row++) {
      // The notes stay at their written pitch, so a transposed take is moved to meet them.
      int pitch = lanes.highestPitch() - row + result.alignment().take().transpositionSemitones();
      for (int column = 0; column < lane.width; column++) {
        double sum = 0;
        for (int sample = 0; sample < samples; sample++) {
          sum +=
              level(picture, pitch, first + perColumn * (column + (sample + 0.5) / samples) - 0.5);
        }
        pixels[row * lane.width + column] = shades[(int) (sum / samples)];
      }
    }
    pen.image(image, lane.x, lane.y, lane.width, lane.height);
  }

  private static double level(PitchPicture picture, int pitch, double frame) {
    int before = (int) frame;
    if (pitch < 0 || pitch >= PitchPicture.PITCHES || frame < 0 || before + 1 >= picture.frames()) {
      return 0;
    }
    int level = picture.level(pitch, before);
    return level + (frame - before) * (picture.level(pitch, before + 1) - level);
  }

  /** A note is a tick at its onset and a thin bar for its length, so the sound shows around it. */
  void drawNotes() {
    double top = lanes.roll().y;
    double row = lanes.rowHeight();
    double thick = Math.max(2, Math.round(0.45 * row));
    boolean ticks = BarRuler.showsBeats(lanes, result.marks());
    for (ResultMarks.NoteMark note :
        result.marks().notes(lanes.view().startSeconds(), lanes.view().endSeconds())) {
      Color colour = pen.theme.part(note.written().part());
      double x = lanes.x(note.handle().seconds());
      double y = top + (lanes.highestPitch() - note.written().pitch()) * row;
      pen.fill(
          colour,
          x,
          Math.rint(y + (row - thick) / 2),
          Math.max(NARROWEST_NOTE, lanes.x(note.end()) - x - 1),
          thick);
      if (ticks) {
        pen.fill(colour, x, y - 1, 2, row + 2);
      }
    }
  }

  /** A ring on each wrong or missed note, with a line to the pitch that sounded in its place. */
  void drawSlips() {
    double radius = BarRuler.showsBarLines(lanes, result.marks()) ? SLIP_RADIUS : SLIP_RADIUS / 2;
    double middle = lanes.rowHeight() / 2;
    for (ResultMarks.NoteMark slip : result.marks().slips()) {
      double x = lanes.x(slip.handle().seconds());
      double y = lanes.y(slip.written().pitch()) + middle;
      if (lanes.x(slip.end()) < 0 || x > lanes.width()) {
        continue;
      }
      pen.stroke(
          pen.theme.slip(),
          2,
          new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
      if (slip.heard().verdict() == Heard.Verdict.WRONG) {
        int pitch = slip.heard().pitch() - result.alignment().take().transpositionSemitones();
        double heardY =
            lanes.y(Math.max(lanes.lowestPitch(), Math.min(lanes.highestPitch(), pitch))) + middle;
        pen.fill(pen.theme.slip(), x, Math.min(y, heardY), 1, Math.abs(heardY - y));
        pen.fill(
            pen.theme.slip(),
            x,
            heardY - 1.5,
            Math.max(NARROWEST_NOTE, lanes.x(slip.end()) - x - 1),
            3);
      }
    }
  }

  void drawScale() {
    for (int pitch = lanes.lowestPitch() + 1; pitch < lanes.highestPitch(); pitch++) {
      if (pitch % OCTAVE == 0 && OCTAVE * lanes.rowHeight() >= LABEL_HEIGHT) {
        pen.inGutter(LabelFile.pitchName(pitch), lanes.y(pitch) + lanes.rowHeight() / 2);
      }
    }
  }
}
