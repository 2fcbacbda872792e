package org.tactus.plugin.editor;

import com.formdev.flatlaf.util.UIScale;
import java.awt.AWTError;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Frame;
import java.awt.GraphicsEnvironment;
import java.awt.HeadlessException;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import javax.swing.Action;
import javax.swing.JCheckBoxMenuItem;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;
import org.tactus.common.TactusException;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.ScoreFile;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Workspace;
import org.tactus.plugin.take.TakeSource;

/** The editor's one window, in a host or on its own. */
public final class EditorWindow {
  private static final Dimension USUAL_SIZE = new Dimension(1280, 800);
  private static final Dimension SMALLEST_SIZE = new Dimension(900, 560);
  private static final int FRAME_MILLISECONDS = 33;
  private static final String DARK = "dark";
  private static final String SPECTRUM = "spectrum";

  private final JFrame frame;
  private final Workspace workspace;
  private final UnsavedWork unsaved;
  private final Commands commands;
  private final Timeline timeline;
  private final TopBar topBar;
  private final Stage stage;
  private final NotationView notation;
  private final Command showNotation;
  private final Dialogs dialogs;
  private final JCheckBoxMenuItem takesShown =
      Widgets.named(new JCheckBoxMenuItem("Takes against bars"), "Takes against bars");
  private final List<View> views;
  private final Runnable closed;
  private final Timer clock;
  private final AtomicBoolean refreshQueued = new AtomicBoolean();
  private List<Object> lastTransport = List.of();

  /**
   * Builds the window, hidden.
   *
   * @param host null outside a host
   * @param closed called once the user has closed it
   */
  public EditorWindow(
      Session session, @Nullable Host host, Preferences preferences, Runnable closed) {
    this.closed = closed;
    (preferences.flag(DARK, true) ? Theme.DARK : Theme.LIGHT).install();
    frame = new JFrame("Tactus");
    workspace = new Workspace(session, host, this::refreshSoon);
    dialogs = new Dialogs(frame, preferences);
    unsaved = new UnsavedWork(session, dialogs);
    commands = new Commands(workspace, dialogs);
    timeline = new Timeline(workspace, commands);
    topBar = new TopBar(workspace, commands, preferences);
    Sidebar sidebar = new Sidebar(workspace, commands, dialogs);
    notation = new NotationView(workspace);
    showNotation = commands.add("Notation", "menu N", notation::possible, this::toggleNotation);
    stage = new Stage(workspace, commands, timeline, notation);
    NoticeBar notices = new NoticeBar(workspace);
    StatusBar status = new StatusBar(workspace, commands, showNotation);
    views = List.of(topBar, stage, sidebar, notices, status);
    clock = new Timer(FRAME_MILLISECONDS, event -> tick());

    JPanel middle = new JPanel(new BorderLayout());
    middle.add(stage.panel);
    middle.add(notices.panel, BorderLayout.SOUTH);
    frame.add(topBar.panel, BorderLayout.NORTH);
    frame.add(middle);
    frame.add(sidebar.panel, BorderLayout.EAST);
    frame.add(status.panel, BorderLayout.SOUTH);
    frame.setJMenuBar(menus(preferences, sidebar));
    frame.setTransferHandler(FileDrags.into(session));
    addKeys();
    place();
  }

  /**
   * Starts the window system. Slow.
   *
   * @throws TactusException if there is no screen to open a window on
   */
  public static void requireScreen() {
    try {
      GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
    } catch (HeadlessException | AWTError | LinkageError e) {
      throw new TactusException(
          "The editor cannot open a window. It needs a display, and a Java that is not the headless edition.",
          e);
    }
  }

  /** Shows the window in front of the others. */
  public void raise() {
    boolean wasVisible = frame.isVisible();
    frame.setVisible(true);
    refresh();
    frame.setExtendedState(frame.getExtendedState() & ~Frame.ICONIFIED);
    if (wasVisible) {
      // Window managers ignore a plain request from a program that does not have the focus.
      frame.setAlwaysOnTop(true);
      frame.toFront();
      frame.setAlwaysOnTop(false);
    }
    focusStage();
    clock.start();
  }

  public void hide() {
    clock.stop();
    workspace.player().stop();
    frame.setVisible(false);
  }

  JFrame frame() {
    return frame;
  }

  Workspace workspace() {
    return workspace;
  }

  private void place() {
    frame.setIconImage(Icons.logo());

    frame.setMinimumSize(onScreen(SMALLEST_SIZE));
    frame.setSize(onScreen(USUAL_SIZE));
    frame.setLocationRelativeTo(null);
    frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            close();
          }

          /** The user may be back from exporting the take again. */
          @Override
          public void windowActivated(WindowEvent event) {
            workspace.session().checkTake();
          }
        });
  }

  private static Dimension onScreen(Dimension points) {
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    return new Rectangle(screen.getLocation(), UIScale.scale(points))
        .intersection(screen)
        .getSize();
  }

  private JMenuBar menus(Preferences preferences, Sidebar sidebar) {
    takesShown.addActionListener(
        event -> {
          stage.takes.want(takesShown.isSelected());
          refresh();
        });
    timeline.showSpectrum(preferences.flag(SPECTRUM, true));
    return new Menus(workspace, commands, dialogs, unsaved)
        .bar(
            this::close,
            sidebar::startFinding,
            new JCheckBoxMenuItem(showNotation),
            takesShown,
            option("Spectrogram", preferences, SPECTRUM, timeline::showSpectrum),
            option(
                "Dark colours",
                preferences,
                DARK,
                dark -> (dark ? Theme.DARK : Theme.LIGHT).install()));
  }

  private JMenuItem option(
      String title, Preferences preferences, String name, Consumer<Boolean> apply) {
    JCheckBoxMenuItem item = new JCheckBoxMenuItem(title, preferences.flag(name, true));
    item.addActionListener(
        event -> {
          preferences.set(name, item.isSelected());
          apply.accept(item.isSelected());
          refresh();
        });
    return Widgets.named(item, title);
  }

  /** The keys that no menu lists. */
  private void addKeys() {
    bind("menu Y", commands.redo);
    bind("BACK_SPACE", commands.unpin);
    bind("menu ADD", commands.zoomIn);
    bind("menu PLUS", commands.zoomIn);
    bind("menu SUBTRACT", commands.zoomOut);
    bind("ESCAPE", new Command("Cancel", "", () -> true, this::escape));
  }

  private void bind(String key, Command command) {
    frame
        .getRootPane()
        .getInputMap(JComponent.WHEN_IN_FOCUSED_WINDOW)
        .put(Command.stroke(key), key);
    frame.getRootPane().getActionMap().put(key, command);
  }

  private void toggleNotation() {
    notation.toggle();
    refresh();
    focusStage();
  }

  /** Takes the focus from any field, so that keys are commands again. */
  private void focusStage() {
    (timeline.isShowing() ? timeline : stage.panel).requestFocusInWindow();
  }

  private void escape() {
    focusStage();
    if (!timeline.cancelDrag()) {
      workspace.session().cancel();
      workspace.session().tell(null);
      workspace.tapping().cancel();
      workspace.select(null);
      workspace.bars().seek("");
    }
  }

  /** In a host, the project is saved with the host's. A chart that is being typed comes first. */
  private void close() {
    if (dialogs.raiseChart()) {
      return;
    }
    Runnable leave =
        () -> {
          hide();
          closed.run();
        };
    if (workspace.host() == null) {
      unsaved.settleThen(leave);
    } else {
      leave.run();
    }
  }

  private void refreshSoon() {
    if (!refreshQueued.getAndSet(true)) {
      SwingUtilities.invokeLater(
          () -> {
            refreshQueued.set(false);
            refresh();
          });
    }
  }

  private void refresh() {
    if (frame.isVisible()) {
      workspace.catchUp();
      commands.refresh();
      showNotation.putValue(Action.SELECTED_KEY, notation.shown());
      views.forEach(View::refresh);
      takesShown.setSelected(stage.takes.wanted());
      ScoreFile score = workspace.project().score();
      TakeSource take = workspace.project().take();
      String subject = score != null ? score.score().title() : take != null ? take.name() : null;
      frame.setTitle(subject == null ? "Tactus" : subject + " – Tactus");
    }
  }

  /** The host and the audition move without telling anyone. */
  private void tick() {
    Host host = workspace.host();
    List<Object> transport =
        host == null
            ? List.of(workspace.auditioning())
            : List.of(
                workspace.auditioning(), host.captureOn(), host.capturing(), host.midiOutput());
    if (!transport.equals(lastTransport)) {
      lastTransport = transport;
      refresh();
    }
    workspace.tapping().heard(workspace.movingSeconds());
    stage.followPlayhead();
    topBar.showPosition();
  }
}
