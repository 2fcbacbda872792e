package org.tactus.plugin.editor;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.plugin.model.Comparison;
import org.tactus.plugin.model.Following;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Places;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.ScoreFile;
import org.tactus.plugin.model.Workspace;
import org.tactus.plugin.notation.NotationPane;
import org.tactus.plugin.notation.Palette;

/**
 * The notation in the timeline's place, with a cursor for whatever plays, and while the comp plays
 * with its slips. It is made when first asked for.
 */
final class NotationView extends View {
  private final Workspace workspace;
  private @Nullable NotationPane pane;
  private @Nullable Theme theme;

  private boolean possible;
  private @Nullable Object judged;

  NotationView(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Whether the project has MusicXML, a chart, or chords that were heard. */
  boolean possible() {
    ScoreFile file = workspace.project().score();
    Result result = workspace.project().result();
    Object subject = file != null ? file : result;
    if (!Objects.equals(subject, judged)) {
      judged = subject;
      possible =
          file != null
              ? NotationPane.canShow(file.content(), file.score())
              : result != null && NotationPane.canShow(new byte[0], result.alignment().score());
    }
    return possible;
  }

  boolean shown() {
    return workspace.notationWanted() && possible();
  }

  void toggle() {
    workspace.wantNotation(!shown());
  }

  @Override
  void refresh() {
    guarded(
        () -> {
          NotationPane sheet = pane == null ? newPane() : pane;
          Theme now = Theme.current();
          if (!now.equals(theme)) {
            theme = now;
            sheet.setPalette(paletteOf(now));
          }
          ScoreFile file = workspace.project().score();
          Result result = workspace.project().result();
          Comparison comp =
              workspace.player().compSeconds().isPresent()
                  ? workspace.display().comparison(workspace.project())
                  : null;
          Alignment alignment =
              comp != null ? comp.compAlignment() : result == null ? null : result.alignment();
          if (file != null) {
            sheet.show(
                file.name(), file.content(), file.staffSignatures(), file.score(), alignment);
          } else if (alignment != null) {
            sheet.show("", new byte[0], "", alignment.score(), alignment);
          }
          List<BarRange> selected = workspace.bars().ranges();
          sheet.select(selected.isEmpty() ? null : selected.get(0));
        });
    followPlayhead();
  }

  /** The comp comes before a live player, and both before the take. */
  void followPlayhead() {
    NotationPane sheet = pane;
    if (sheet == null) {
      return;
    }
    Result result = workspace.project().result();
    Following follower = follower();
    OptionalDouble inComp = workspace.player().compSeconds();
    guarded(
        () -> {
          if (inComp.isPresent()) {
            sheet.cursorAtSeconds(inComp.getAsDouble());
          } else if (follower != null && !workspace.auditioning()) {
            sheet.cursorAtQuarters(follower.readout().quarters());
          } else {
            sheet.cursorAtSeconds(
                workspace.placeSeconds() - (result == null ? 0 : result.startSeconds()));
          }
        });
  }

  private NotationPane newPane() {
    NotationPane made = Widgets.named(new NotationPane(paletteOf(Theme.current())), "Sheet");
    made.onBarClicked(bar -> goTo(bar, made.secondsOfBar(bar)));
    made.onBarsSelected(this::select);
    panel.add(made);
    pane = made;
    return made;
  }

  private void select(BarRange bars) {
    Result result = workspace.project().result();
    if (workspace.project().score() != null) {
      workspace.bars().seek(bars.toString());
    } else if (result != null) {
      Places.Extent played = Places.nearestPlaying(result, bars, 0);
      if (played != null) {
        workspace.bars().drag(played.start(), Math.nextDown(played.end()));
      }
    }
  }

  /** A bar that this take lacks is selected, so that the other takes show it. */
  private void goTo(int bar, OptionalDouble played) {
    panel.requestFocusInWindow();
    if (workspace.player().compSeconds().isPresent()) {
      played.ifPresent(workspace::auditionComp);
      return;
    }
    Result result = workspace.project().result();
    Following follower = follower();
    workspace.bars().seek(result != null && played.isEmpty() ? Integer.toString(bar) : "");
    if (follower != null) {
      follower.setStartBar(bar);
    }
    if (result != null && played.isPresent()) {
      double seconds = result.startSeconds() + played.getAsDouble();
      workspace.goTo(seconds, seconds);
    }
  }

  /** Null unless Follow mode is on. */
  private @Nullable Following follower() {
    Host host = workspace.host();
    return host != null && host.following().on() ? host.following() : null;
  }

  /** Whatever goes wrong in the notation, the timeline comes back with a notice. */
  private void guarded(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | LinkageError e) {
      workspace.wantNotation(false);
      workspace.session().report(e);
    }
  }

  private static Palette paletteOf(Theme theme) {
    return new Palette(
        theme.canvas(),
        theme.text(),
        theme.quiet(),
        theme.line(),
        theme.accent(),
        theme.doubt(),
        theme.slip());
  }
}
