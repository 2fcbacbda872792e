package org.tactus.plugin.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tactus.plugin.take.Capture;

/** The project, with the steps behind and ahead of it. Not safe for threads. */
final class History {
  private static final int MOST_STEPS = 200;

  private record Step(String name, Project project) {}

  private final Deque<Step> behind = new ArrayDeque<>();
  private final Deque<Step> ahead = new ArrayDeque<>();
  private Project project = Project.EMPTY;
  private @Nullable Object openGesture;

  Project project() {
    return project;
  }

  /**
   * Makes a step that can be undone.
   *
   * @param gesture changes in a row with the same one, such as a slider's, make a single step
   */
  void commit(String name, Project next, @Nullable Object gesture) {
    if (!continues(gesture)) {
      behind.push(new Step(name, project));
      if (behind.size() > MOST_STEPS) {
        behind.removeLast();
      }
    }
    ahead.clear();
    project = next;
    openGesture = gesture;
  }

  boolean continues(@Nullable Object gesture) {
    return gesture != null && gesture.equals(openGesture);
  }

  void endGesture() {
    openGesture = null;
  }

  void reset(Project next) {
    behind.clear();
    ahead.clear();
    project = next;
    endGesture();
  }

  void undo() {
    move(behind, ahead);
  }

  void redo() {
    move(ahead, behind);
  }

  /** Empty if there is nothing to undo. */
  String undoName() {
    return behind.isEmpty() ? "" : behind.getFirst().name;
  }

  String redoName() {
    return ahead.isEmpty() ? "" : ahead.getFirst().name;
  }

  /** Every capture that the project or a step holds. */
  List<Capture> captures() {
    Stream<Project> steps = Stream.concat(behind.stream(), ahead.stream()).map(Step::project);
    return Stream.concat(Stream.of(project), steps)
        .flatMap(each -> each.take() instanceof Capture held ? Stream.of(held) : Stream.empty())
        .toList();
  }

  private void move(Deque<Step> from, Deque<Step> to) {
    Step step = from.poll();
    if (step != null) {
      to.push(new Step(step.name, project));
      project = step.project;
      endGesture();
    }
  }
}
