package org.tactus.plugin.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.tactus.plugin.take.Capture;
import org.tactus.plugin.take.CaptureFolder;
import org.tactus.plugin.take.Recorder;

/**
 * A track's captured audio on disk: what must stay as it is, and what may go. For any thread.
 *
 * <p>A project that leaves the session, to be saved or read at leisure, comes from {@link
 * #snapshot}; no recording changes its audio afterwards. A file is reclaimed only if this process
 * made it, nobody has saved it, and no undo step holds it, so no other project can refer to it.
 */
public final class Storage {
  /** The host, if any. Both calls wait for it, and by then it has reported each save so far. */
  public interface Keeper {
    /** Replaces the host's copy of the project, which it could save at any time, by a new one. */
    default void catchUp() {}

    /** The saved form of each other instance's project in the host. */
    default List<byte[]> otherProjects() {
      return List.of();
    }
  }

  /** What the user can ask to have deleted. */
  public enum Scope {
    /** What only undo steps hold. */
    UNSAVED,
    /** All that the track has held, unless another track in the host has held it too. */
    TRACK,
    ALL_PROJECTS
  }

  private final CaptureFolder folder;
  private final UndoHistory history;
  private final Recorder recorder;
  private final Set<String> everHeld = new HashSet<>();
  private final Set<String> neverSaved = new HashSet<>();
  private volatile Keeper keeper = new Keeper() {};

  Storage(CaptureFolder folder, UndoHistory history) {
    this.folder = folder;
    this.history = history;
    recorder = new Recorder(folder, this::made);
  }

  public void keptBy(Keeper host) {
    keeper = host;
  }

  /** The project as it stands, with audio that stays as it is. */
  public synchronized Project snapshot() {
    Project project = history.project();
    if (project.take() instanceof Capture capture) {
      recorder.seal(capture);
    }
    return asSaved(project);
  }

  /** A project with the list of all other audio that the track has held, to be deleted with it. */
  public synchronized Project asSaved(Project project) {
    return project.withEarlierAudio(without(everHeld, project.audio()));
  }

  /** A snapshot for a file of the user's. Its audio is never reclaimed. */
  synchronized Project snapshotToSave() {
    Project project = snapshot();
    neverSaved.removeAll(project.audio());
    return project;
  }

  /** Notes that the host has saved a project, which may be long outdated. */
  public synchronized void saved(byte[] project) {
    if (!neverSaved.isEmpty()) {
      neverSaved.removeAll(ProjectFile.audioIn(project, false));
    }
  }

  /** Deletes the audio that nothing can refer to any more, and returns its bytes. Slow. */
  public long reclaim() {
    Set<String> unused = locked(() -> without(neverSaved, history.audio()));
    if (unused.isEmpty()) {
      return 0;
    }
    keeper.catchUp();
    synchronized (this) {
      unused.retainAll(neverSaved);
      return delete(unused);
    }
  }

  /** As the session ends, and its undo steps with it: keeps only what the host may yet save. */
  public synchronized void reclaimAllBut(List<Project> savable) {
    Set<String> unused = new HashSet<>(neverSaved);
    savable.forEach(project -> unused.removeAll(project.audio()));
    delete(unused);
  }

  /** Deletes audio and the undo steps, and says what was done. The result stays. Slow. */
  String delete(Scope scope) {
    Set<String> shared = new HashSet<>();
    if (scope == Scope.TRACK) {
      keeper.otherProjects().forEach(other -> shared.addAll(ProjectFile.audioIn(other, true)));
    }
    long bytes;
    synchronized (this) {
      everHeld.addAll(history.audio());
      history.forgetSteps(now -> scope == Scope.UNSAVED ? now : now.withoutCaptures());
      shared.retainAll(everHeld);
      bytes =
          switch (scope) {
            case UNSAVED -> 0;
            case TRACK -> delete(without(everHeld, shared));
            case ALL_PROJECTS -> delete(folder.ids());
          };
      everHeld.removeAll(shared);
    }
    bytes += scope == Scope.UNSAVED ? reclaim() : 0;
    long keptBytes = folder.bytes(shared);
    return (bytes == 0 ? "There was no audio to delete." : "Deleted " + megabytes(bytes) + ".")
        + (keptBytes == 0 ? "" : " Kept " + megabytes(keptBytes) + " that another track uses.");
  }

  synchronized void restore(Project project) {
    neverSaved.removeAll(project.audio());
    everHeld.addAll(project.audio());
    everHeld.addAll(project.earlierAudio());
    history.reset(project);
  }

  /** Use it only within {@link #locked}, so that no snapshot falls between a write and its step. */
  Recorder recorder() {
    return recorder;
  }

  synchronized <T> T locked(Supplier<T> action) {
    return action.get();
  }

  private synchronized void made(String id) {
    everHeld.add(id);
    neverSaved.add(id);
  }

  private long delete(Set<String> ids) {
    long bytes = folder.bytes(ids);
    folder.delete(ids);
    everHeld.removeAll(ids);
    neverSaved.removeAll(ids);
    return bytes;
  }

  private static String megabytes(long bytes) {
    return (long) Math.ceil(bytes / 1e6) + " MB of captured audio";
  }

  private static Set<String> without(Set<String> ids, Set<String> others) {
    Set<String> rest = new HashSet<>(ids);
    rest.removeAll(others);
    return rest;
  }
}
