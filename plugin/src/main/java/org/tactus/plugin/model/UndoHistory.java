package org.tactus.plugin.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tactus.common.Progress;
import org.tactus.plugin.take.TakeSource;

/** The project, with the steps behind and ahead of it. For any thread. */
final class UndoHistory {

  /** Each step may hold a whole result, so they cannot be endless. */
  private static final int MOST_STEPS = 200;

  private record Step(String name, Project project) {}

  private final Runnable changed;
  private final Deque<Step> behind = new ArrayDeque<>();
  private final Deque<Step> ahead = new ArrayDeque<>();
  private Project project = Project.EMPTY;
  private @Nullable Object openGesture;

  /** {@code changed} is called under the history's lock. */
  UndoHistory(Runnable changed) {
    this.changed = changed;
  }

  synchronized Project project() {
    return project;
  }

  /**
   * Makes a step that can be undone, unless it would change nothing.
   *
   * @param gesture changes in a row with the same one, such as a slider's, make a single step
   */
  synchronized void commit(String name, UnaryOperator<Project> change, @Nullable Object gesture) {
    Project next = change.apply(project);
    if (next.equals(project)) {
      return;
    }
    if (!continues(gesture)) {
      behind.push(new Step(name, project));
      if (behind.size() > MOST_STEPS) {
        behind.removeLast();
      }
    }
    ahead.clear();
    set(next, gesture);
  }

  /** Ends a job with its step. A job that has been cancelled ends here, and changes nothing. */
  synchronized void finish(Progress job, String name, UnaryOperator<Project> change) {
    job.step(name, 1);
    commit(name, change, null);
  }

  /** Puts in a take, and returns true, if the one that it was made from is still there. */
  synchronized boolean replaceTake(
      String name, @Nullable TakeSource before, TakeSource next, Object gesture) {
    boolean unchanged = Objects.equals(before, project.take());
    if (unchanged) {
      commit(name, now -> now.withTake(next), gesture);
    }
    return unchanged;
  }

  /** Corrects the project in no step, for a fact that no undo can take back. */
  synchronized void amend(UnaryOperator<Project> change) {
    set(change.apply(project), openGesture);
  }

  /** As {@link #amend}, but it also corrects each step, so that an undo does not lose the fact. */
  synchronized void amendEveryStep(UnaryOperator<Project> change) {
    for (Deque<Step> steps : List.of(behind, ahead)) {
      for (int left = steps.size(); left > 0; left--) {
        Step step = steps.removeFirst();
        steps.addLast(new Step(step.name, change.apply(step.project)));
      }
    }
    amend(change);
  }

  /** Changes which take is shown. That is no step, but it ends any gesture. */
  synchronized void show(UnaryOperator<Project> change) {
    set(change.apply(project), null);
  }

  /** Whether nothing else has changed the project since a gesture last did. */
  synchronized boolean continues(@Nullable Object gesture) {
    return gesture != null && gesture.equals(openGesture);
  }

  synchronized void reset(Project next) {
    forgetSteps(any -> next);
  }

  synchronized void forgetSteps(UnaryOperator<Project> change) {
    behind.clear();
    ahead.clear();
    set(change.apply(project), null);
  }

  synchronized void undo() {
    move(behind, ahead);
  }

  synchronized void redo() {
    move(ahead, behind);
  }

  /** Empty if there is nothing to undo. */
  synchronized String undoName() {
    return behind.isEmpty() ? "" : behind.getFirst().name;
  }

  synchronized String redoName() {
    return ahead.isEmpty() ? "" : ahead.getFirst().name;
  }

  /** The ids of the captured audio that the project or a step holds. */
  synchronized Set<String> audio() {
    Set<String> ids = new HashSet<>(project.audio());
    behind.forEach(step -> ids.addAll(step.project.audio()));
    ahead.forEach(step -> ids.addAll(step.project.audio()));
    return ids;
  }

  private void move(Deque<Step> from, Deque<Step> to) {
    Step step = from.poll();
    if (step != null) {
      to.push(new Step(step.name, project));
      set(step.project, null);
    }
  }

  private void set(Project next, @Nullable Object gesture) {
    project = next;
    openGesture = gesture;
    changed.run();
  }
}
