package org.tactus.engraver.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.runtime.TrapException;
import com.dylibso.chicory.wasm.Parser;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class ExceptionStripperTest {
  /** Runs the one function, of no arguments and a whole result, of a module that has this code. */
  private static long run(String code) {
    int bytes = code.replace(" ", "").length() / 2 + 2;
    String module =
        "0061736d01000000 0105016000017f 03020100 07050101660000 0a%02x01%02x00 %s 0b"
            .formatted(bytes + 2, bytes, code);
    byte[] stripped = ExceptionStripper.strip(HexFormat.of().parseHex(module.replace(" ", "")));
    return Instance.builder(Parser.parse(stripped)).build().export("f").apply()[0];
  }

  @Test
  void aTryKeepsItsBodyAndLosesItsHandlers() {
    // try (i32.const 7) catch 0 (try (rethrow 1) catch_all end, i32.const 11) catch_all (25) end
    assertThat(run("067f 4107 0700 0640 0901 19 0b 410b 19 4119 0b")).isEqualTo(7);
  }

  @Test
  void aBranchOutOfADelegatingTryKeepsItsTarget() {
    // block (try (i32.const 6, br 1) delegate 0, i32.const 8) end
    assertThat(run("027f 0640 4106 0c01 1800 4108 0b")).isEqualTo(6);
  }

  @Test
  void aThrowTraps() {
    assertThatThrownBy(() -> run("067f 0800 19 4101 0b")).isInstanceOf(TrapException.class);
  }

  @Test
  void anUnknownInstructionIsRefused() {
    assertThatThrownBy(() -> run("fd0c")).hasMessageContaining("unknown instruction");
  }
}
