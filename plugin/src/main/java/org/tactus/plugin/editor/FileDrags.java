package org.tactus.plugin.editor;

import static java.util.Objects.requireNonNull;

import java.awt.Point;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.Transferable;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.TransferHandler;
import org.jspecify.annotations.Nullable;
import org.tactus.common.TactusException;
import org.tactus.export.ResultFile;
import org.tactus.plugin.model.Exports;
import org.tactus.plugin.model.Session;

/** Files that are dropped on the window, and results that are dragged out of it. */
@SuppressWarnings("serial")
final class FileDrags {
  private static final int DRAG_PIXELS = 6;

  private FileDrags() {}

  static TransferHandler into(Session session) {
    return new TransferHandler() {
      @Override
      public boolean canImport(TransferSupport drop) {
        boolean files = drop.isDataFlavorSupported(DataFlavor.javaFileListFlavor);
        // A move would have the file manager delete the user's file.
        if (files && drop.isDrop() && (drop.getSourceDropActions() & COPY) != 0) {
          drop.setDropAction(COPY);
        }
        return files && !drop.isDataFlavorSupported(Outgoing.OWN);
      }

      @Override
      public boolean importData(TransferSupport drop) {
        try {
          List<?> files =
              (List<?>) drop.getTransferable().getTransferData(DataFlavor.javaFileListFlavor);
          CompletableFuture<Boolean> unused =
              session.opening().open(files.stream().map(file -> ((File) file).toPath()).toList());
          return true;
        } catch (UnsupportedFlavorException | IOException e) {
          session.report(new TactusException("That drop held no file. Use the File menu.", e));
          return false;
        }
      }
    };
  }

  /** Lets a result be dragged from a button. The file is written while the mouse is on its way. */
  static void outOf(JButton button, Session session, ResultFile kind) {
    outOf(button, session, () -> new Exports(session).forDragging(kind));
  }

  /** The same for any file. */
  static void outOf(JButton button, Session session, Supplier<Path> writer) {
    button.setTransferHandler(
        new TransferHandler() {
          @Override
          public int getSourceActions(JComponent source) {
            return COPY;
          }

          @Override
          protected Transferable createTransferable(JComponent source) {
            return new Outgoing(
                CompletableFuture.supplyAsync(() -> List.of(writer.get().toFile()))
                    .exceptionally(
                        failure -> {
                          session.report(requireNonNull(failure.getCause()));
                          return List.of();
                        }));
          }
        });
    MouseAdapter mouse =
        new MouseAdapter() {
          private @Nullable Point pressed;

          @Override
          public void mousePressed(MouseEvent event) {
            pressed = button.isEnabled() ? event.getPoint() : null;
          }

          @Override
          public void mouseDragged(MouseEvent event) {
            if (pressed != null && pressed.distance(event.getPoint()) > DRAG_PIXELS) {
              pressed = null;
              button.getModel().setArmed(false);
              button.getModel().setPressed(false);
              button.getTransferHandler().exportAsDrag(button, event, TransferHandler.COPY);
            }
          }
        };
    button.addMouseListener(mouse);
    button.addMouseMotionListener(mouse);
  }

  private record Outgoing(CompletableFuture<List<File>> files) implements Transferable {
    /** Marks our own drags: one that slips back onto the window must not replace the score. */
    static final DataFlavor OWN =
        new DataFlavor(
            DataFlavor.javaJVMLocalObjectMimeType + ";class=java.lang.Boolean", "Tactus");

    @Override
    public DataFlavor[] getTransferDataFlavors() {
      return new DataFlavor[] {DataFlavor.javaFileListFlavor, OWN};
    }

    @Override
    public boolean isDataFlavorSupported(DataFlavor flavor) {
      return List.of(getTransferDataFlavors()).contains(flavor);
    }

    @Override
    public Object getTransferData(DataFlavor flavor) {
      return flavor.equals(OWN) ? true : files.join();
    }
  }
}
