package org.tactus.plugin.editor;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.AWTException;
import java.awt.Component;
import java.awt.Container;
import java.awt.KeyboardFocusManager;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.datatransfer.StringSelection;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.JRootPane;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;
import org.tactus.plugin.Demo;
import org.tactus.plugin.model.AuditionPlayer;
import org.tactus.plugin.model.Host;
import org.tactus.plugin.model.Session;

/** Works the editor's window with the system's own mouse and key events. */
final class User implements AutoCloseable {
  final Session session;
  final EditorWindow window;
  private final Robot robot;
  private final List<Throwable> faults = new CopyOnWriteArrayList<>();

  User(Session session, @Nullable Host host) throws AWTException {
    this.session = session;
    Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> faults.add(fault));
    robot = new Robot();
    Preferences preferences = new Preferences(session.data().preferences());
    window = sees(() -> new EditorWindow(session, host, preferences, () -> {}));
    does(window::raise);
    awaitFocus();
  }

  /** Asks on Swing's thread. */
  <T> T sees(Supplier<T> question) {
    return CompletableFuture.supplyAsync(question, SwingUtilities::invokeLater).join();
  }

  void does(Runnable action) {
    CompletableFuture.runAsync(action, SwingUtilities::invokeLater).join();
  }

  void await(String what, BooleanSupplier condition) {
    Demo.await(what, () -> !faults.isEmpty() || sees(condition::getAsBoolean));
    assertThat(faults).isEmpty();
    robot.waitForIdle();
  }

  /**
   * Listens from before the action, since on a busy machine a sound may be over before a click
   * returns.
   */
  void hears(String what, Runnable action, Predicate<AuditionPlayer> sound) {
    CompletableFuture<Void> heard =
        CompletableFuture.runAsync(
            () -> Demo.await(what, () -> sound.test(window.workspace().player())),
            task -> new Thread(task).start());
    action.run();
    heard.join();
  }

  void awaitFocus() {
    await("the focus", () -> window.frame().isFocused());
  }

  /** Waits until the window shows the project as it stands, with no job running. */
  void awaitRest() {
    await("rest", () -> session.activity() == null && timeline().shown().equals(session.project()));
  }

  Timeline timeline() {
    return (Timeline)
        all(window.frame()).filter(Timeline.class::isInstance).findFirst().orElseThrow();
  }

  <T extends Component> T find(Class<T> type, Predicate<T> wanted) {
    Supplier<Optional<T>> search =
        () ->
            Arrays.stream(Window.getWindows())
                .flatMap(User::all)
                .filter(Component::isShowing)
                .filter(type::isInstance)
                .map(type::cast)
                .filter(wanted)
                .findFirst();
    await("a " + type.getSimpleName(), () -> search.get().isPresent());
    return sees(search).orElseThrow();
  }

  JComponent named(String name) {
    return find(JComponent.class, each -> name.equals(each.getName()) && each.isEnabled());
  }

  void click(String name) {
    click(centreOf(named(name)));
  }

  void click(Point point) {
    drag(point, point);
  }

  void tab(String title) {
    JTabbedPane tabs = (JTabbedPane) named("Tabs");
    Rectangle tab = sees(() -> tabs.getBoundsAt(tabs.indexOfTab(title)));
    click(onScreen(tabs, tab.getCenterX(), tab.getCenterY()));
  }

  void hover(Point point) {
    robot.mouseMove(point.x, point.y);
    robot.waitForIdle();
  }

  void drag(Point from, Point to) {
    hold(from, to);
    letGo();
  }

  void hold(Point from, Point to) {
    hover(from);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    for (int step = 1; step <= 5 && !from.equals(to); step++) {
      hover(new Point(from.x + (to.x - from.x) * step / 5, from.y + (to.y - from.y) * step / 5));
    }
  }

  void letGo() {
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    robot.waitForIdle();
  }

  void wheel(Point point, int notches) {
    hover(point);
    robot.mouseWheel(notches);
    robot.waitForIdle();
  }

  /** Presses keys together. */
  void press(int... keys) {
    Arrays.stream(keys).forEach(robot::keyPress);
    for (int i = keys.length - 1; i >= 0; i--) {
      robot.keyRelease(keys[i]);
    }
    robot.waitForIdle();
  }

  /** Types lower-case letters, digits and the signs that need no Shift, then Enter. */
  void enter(String text) {
    text.chars().map(KeyEvent::getExtendedKeyCodeForChar).forEach(this::press);
    press(KeyEvent.VK_ENTER);
  }

  /** Answers the file dialog that is opening, by pasting a path. */
  void choose(Path path) {
    JFileChooser chooser = find(JFileChooser.class, any -> true);
    JTextField name =
        find(JTextField.class, field -> SwingUtilities.isDescendingFrom(field, chooser));
    await("the dialog's focus", () -> SwingUtilities.getWindowAncestor(chooser).isFocused());
    click(centreOf(name));
    await("the name's focus", name::isFocusOwner);
    paste(path.toString());
    press(KeyEvent.VK_ENTER);
    awaitFocus();
  }

  /** Replaces the text that has the focus. */
  void paste(String text) {
    JTextComponent field =
        (JTextComponent)
            sees(() -> KeyboardFocusManager.getCurrentKeyboardFocusManager().getFocusOwner());
    Toolkit.getDefaultToolkit().getSystemClipboard().setContents(new StringSelection(text), null);
    press(KeyEvent.VK_CONTROL, KeyEvent.VK_A);
    press(KeyEvent.VK_CONTROL, KeyEvent.VK_V);
    await("the pasted text", () -> field.getText().equals(text));
  }

  void awaitText(String name, String part) {
    JComponent shown = named(name);
    await(
        part,
        () ->
            (shown instanceof JLabel label ? label.getText() : ((JTextArea) shown).getText())
                .contains(part));
  }

  void menu(String title, String item) {
    click(centreOf(find(JMenu.class, menu -> menu.getText().equals(title))));
    click(centreOf(find(JMenuItem.class, each -> each.getText().equals(item) && each.isEnabled())));
  }

  /** A time in one of the timeline's lanes. */
  Point at(double seconds, ToDoubleFunction<Lanes> y) {
    Lanes lanes = sees(() -> timeline().lanes());
    return onScreen(sees(this::timeline), lanes.x(seconds), y.applyAsDouble(lanes));
  }

  Point centreOf(Component component) {
    return onScreen(component, component.getWidth() / 2.0, component.getHeight() / 2.0);
  }

  void shrink(int width, int height) {
    does(() -> window.frame().setBounds(0, 0, width, height));
    await("the new size", () -> window.frame().getRootPane().getWidth() <= width);
  }

  /** Saves what is on the screen in plugin/target/screenshots. */
  void photograph(String name) throws IOException {
    robot.waitForIdle();
    JRootPane root = window.frame().getRootPane();
    Rectangle area = sees(() -> new Rectangle(root.getLocationOnScreen(), root.getSize()));
    Path folder = Files.createDirectories(Demo.FOLDER.resolveSibling("plugin/target/screenshots"));
    ImageIO.write(robot.createScreenCapture(area), "png", folder.resolve(name + ".png").toFile());
  }

  Point onScreen(Component component, double x, double y) {
    Point corner = sees(component::getLocationOnScreen);
    return new Point(corner.x + (int) Math.round(x), corner.y + (int) Math.round(y));
  }

  static Stream<Component> all(Component root) {
    return Stream.concat(
        Stream.of(root),
        root instanceof Container parent
            ? Arrays.stream(parent.getComponents()).flatMap(User::all)
            : Stream.empty());
  }

  @Override
  public void close() {
    does(
        () -> {
          window.hide();
          window.workspace().close();
          Arrays.stream(Window.getWindows()).forEach(Window::dispose);
        });
    session.close();
    assertThat(faults).isEmpty();
  }
}
