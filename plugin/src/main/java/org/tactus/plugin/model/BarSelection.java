package org.tactus.plugin.model;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.BarNames;
import org.tactus.alignment.BarRange;
import org.tactus.common.TactusException;

/** The bars that the user has selected or typed, to be found, looped or chosen. For one thread. */
public final class BarSelection {
  private final Workspace workspace;
  private String sought = "";
  private Places.@Nullable Extent dragged;

  BarSelection(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Such as "33-40"; empty for none, and with no score. */
  public String sought() {
    return sought;
  }

  /** The same as bars; none if the text names none. */
  public List<BarRange> ranges() {
    Result result = workspace.project().result();
    try {
      return result == null || sought.isEmpty()
          ? List.of()
          : BarNames.parse(result.alignment().score(), sought);
    } catch (TactusException toldByTheSearch) {
      return List.of();
    }
  }

  /** The one playing that was selected on the timeline; null if the bars were named instead. */
  public Places.@Nullable Extent dragged() {
    return dragged;
  }

  /** Selects bars by name; an empty text selects none, and ends a loop. */
  public void seek(String bars) {
    select(bars.strip(), null);
  }

  /** Selects the bars that are played between two times. */
  public void drag(double fromSeconds, double toSeconds) {
    Project project = workspace.project();
    Result result = project.result();
    if (result != null) {
      select(
          project.score() == null ? "" : result.marks().barsBetween(fromSeconds, toSeconds),
          Places.barsBetween(result, fromSeconds, toSeconds));
    }
  }

  /** Starts or ends the loop of the selected bars, or with none of the bar that is here. */
  public void toggleLoop() {
    loop(workspace.player().loop() == null ? hereOrSelected() : null);
  }

  /** The shown take's playing of the selected bars, or with none of the bar that is here. */
  public Optional<Pick> pick() {
    Result result = workspace.project().result();
    Places.Extent extent = hereOrSelected();
    if (result == null || extent == null) {
      return Optional.empty();
    }
    List<ResultMarks.BarMark> bars = result.marks().bars(Math.nextUp(extent.start()), extent.end());
    int first = bars.get(0).played().bar();
    int last =
        ranges().size() == 1 ? ranges().get(0).last() : bars.get(bars.size() - 1).played().bar();
    long before =
        result.marks().bars().stream()
            .filter(bar -> bar.played().bar() == first && bar.start() < extent.start())
            .count();
    return Optional.of(
        new Pick(
            new BarRange(first, Math.max(first, last)),
            workspace.project().takes().shown(),
            (int) before));
  }

  /** Keeps the same bars selected and looped in another result. */
  void carry(@Nullable Result from, @Nullable Result to) {
    Places.Extent loop = workspace.player().loop();
    dragged =
        from == null || to == null || dragged == null ? null : Places.carried(from, dragged, to);
    workspace
        .player()
        .setLoop(
            from == null || to == null || loop == null ? null : Places.carried(from, loop, to));
    sought = to == null ? "" : sought;
  }

  private void select(String bars, Places.@Nullable Extent extent) {
    sought = bars;
    dragged = extent;
    if (workspace.player().loop() != null) {
      loop(selected());
    }
    workspace.changed();
  }

  private void loop(Places.@Nullable Extent extent) {
    if (!Objects.equals(extent, workspace.player().loop())) {
      double here = workspace.player().seconds().orElse(workspace.cursorSeconds());
      workspace.player().setLoop(extent);
      if (extent != null && (here < extent.start() || here >= extent.end())) {
        workspace.setCursor(extent.start());
      } else {
        workspace.player().goOn();
      }
    }
    workspace.changed();
  }

  private Places.@Nullable Extent selected() {
    Result result = workspace.project().result();
    return dragged != null || result == null || ranges().isEmpty()
        ? dragged
        : Places.nearestPlaying(result, ranges().get(0), workspace.hereSeconds());
  }

  private Places.@Nullable Extent hereOrSelected() {
    Result result = workspace.project().result();
    if (result == null || dragged != null || !sought.isEmpty()) {
      return selected();
    }
    return result.marks().bars(workspace.placeSeconds(), Double.MAX_VALUE).stream()
        .filter(bar -> bar.played().inScore())
        .findFirst()
        .map(bar -> new Places.Extent(bar.start(), bar.end()))
        .orElse(null);
  }
}
