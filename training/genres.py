"""The genres of the made-up songs. A pattern has a digit for each step of a bar: the chance of a hit, in ninths."""

from dataclasses import dataclass

# General MIDI programs.
PIANOS = (0, 0, 0, 1, 2, 4, 5)
ACOUSTIC_GUITARS = (24, 25, 25)
CLEAN_GUITARS = (26, 27, 28)
DRIVEN_GUITARS = (29, 30)
ORGANS = (16, 18, 21)
PADS = (48, 49, 50, 52, 89)
SYNTHS = (62, 80, 81, 90)
HORNS = (56, 61, 65, 66)
SOLOISTS = (40, 42, 56, 65, 66, 68, 71, 73, 22, 11)
UPRIGHT = (32,)
BASSES = (33, 33, 34, 35, 36)
SYNTH_BASSES = (38, 39)


@dataclass(frozen=True)
class Genre:
    """Each tuple of patterns lists alternatives. Swing is where an off-step falls in its pair, from 0.5."""

    share: float
    bpm: tuple[float, float]
    beats: int
    steps_per_beat: int
    kick: tuple[str, ...]
    snare: tuple[str, ...]
    cymbal: tuple[str, ...]
    bass: tuple[str, ...]
    chords: tuple[str, ...]
    chord_programs: tuple[int, ...]
    bass_programs: tuple[int, ...] = BASSES
    swing: tuple[float, ...] = (0.5,)
    drummer_share: float = 0.72
    riff_share: float = 0.12
    sevenths_share: float = 0.15
    push_share: float = 0.5
    rubato: float = 0.012


EIGHTHS = "9090909090909090"
QUARTERS = "9000900090009000"
SIXTEENTHS = "9898989898989898"
OFF_BEATS = "0090009000900090"
BACKBEAT = "0000900000009000"
GHOSTED = "0000900101009011"
HELD = "9000000020000000"
TRESILLO = "9009009090090090"
# fmt: off
ROCK_KICKS = ("9000002090400010", "9020005060500020", "9000009090000010", "9000000090900000", QUARTERS,
              "7040006040700040")
ROCK_STRUMS = (EIGHTHS, "9000909000909090", "9000909020907060", "9000009000009020", "9030604050506040", HELD)
SLOW_STRUMS = ("9000908890009088", "9030907737908077", "9099099099099090", TRESILLO, QUARTERS, EIGHTHS, HELD)
FUNKY = ("9214425242433252", "6335633563356335", "1043902504309032", "9009009000400400")
POP = PIANOS + ACOUSTIC_GUITARS * 2 + CLEAN_GUITARS
ROCK = DRIVEN_GUITARS * 3 + CLEAN_GUITARS + ACOUSTIC_GUITARS + (0, 18)
JAZZ = PIANOS + (26, 26, 26, 24, 11, 16)
FOLK = ACOUSTIC_GUITARS * 3 + (0, 0, 27, 105, 21)
CLASSICAL = (0, 0, 0, 0, 0, 6, 24, 46, 48, 48, 45, 19)
LILT = (0.5, 0.5, 0.5, 0.5, 0.55, 0.6, 0.66)
SWUNG = (0.58, 0.62, 0.66, 0.68)

GENRES = {
    "rock": Genre(13, (88, 168), 4, 4, ROCK_KICKS, (BACKBEAT, BACKBEAT, GHOSTED), (EIGHTHS, EIGHTHS, QUARTERS),
                  (EIGHTHS, "9000009090000030", "9020605070405040", QUARTERS), ROCK_STRUMS, ROCK, riff_share=0.25),
    "pop": Genre(11, (88, 160), 4, 4, ROCK_KICKS + ("9000009000900000", "9009000090090000"),
                 (BACKBEAT, BACKBEAT, BACKBEAT, "0009009000090090", "0000909000009000"), (EIGHTHS, QUARTERS),
                 (EIGHTHS, "9000009090000030", HELD, "9000009000009000"), ROCK_STRUMS, POP * 2 + SYNTHS),
    "punk": Genre(4, (135, 200), 4, 4, ROCK_KICKS, (BACKBEAT, "0000903000309030"), (EIGHTHS, QUARTERS), (EIGHTHS,),
                  (EIGHTHS, "9050907050909070"), DRIVEN_GUITARS, drummer_share=0.95),
    "metal": Genre(5, (85, 195), 4, 4, ROCK_KICKS + (SIXTEENTHS, "9099009990990099", "9244024474440244"),
                   (BACKBEAT,) * 6 + ("0000000090000000", OFF_BEATS, EIGHTHS), (QUARTERS, EIGHTHS),
                   (EIGHTHS, "9099909990999099"), (SIXTEENTHS, "9099909990999099", "9375737573757375", EIGHTHS, HELD),
                   DRIVEN_GUITARS, drummer_share=0.95, riff_share=0.7),
    "ballad": Genre(9, (58, 102), 4, 4, ("9000003190300010", "9003000290400100", "9000000990900000"),
                    (BACKBEAT, GHOSTED), (EIGHTHS, EIGHTHS, SIXTEENTHS), ("9000005190000031", HELD, "9003000590300020"),
                    SLOW_STRUMS, POP, swing=LILT, drummer_share=0.5, rubato=0.02),
    "funk": Genre(5, (84, 124), 4, 4, ("9023002332420121", "9009000000900200"), (GHOSTED, BACKBEAT, "0000900404029003"),
                  (EIGHTHS, SIXTEENTHS), FUNKY[:1] + ("9025025234432343",), FUNKY, CLEAN_GUITARS + (4, 7, 16, 61),
                  swing=LILT, drummer_share=0.85, riff_share=0.35, sevenths_share=0.8),
    "hip-hop": Genre(6, (72, 112), 4, 4, ("9012001433510122", "9000000920900000"), (BACKBEAT,),
                     (EIGHTHS, EIGHTHS, "9393939393939393"), ("9012001433410121", HELD), FUNKY + (HELD, EIGHTHS),
                     PIANOS + PADS + SYNTHS + (45, 27), SYNTH_BASSES + (33,), LILT, 0.97, 0.5, 0.5, rubato=0),
    "dance": Genre(7, (106, 138), 4, 4, (QUARTERS,), (BACKBEAT,), (OFF_BEATS, SIXTEENTHS, EIGHTHS, "3090309030903090"),
                   (EIGHTHS, OFF_BEATS, "9099909990999099", "9034525373435253", TRESILLO),
                   FUNKY + (OFF_BEATS, TRESILLO, HELD), SYNTHS + CLEAN_GUITARS + PIANOS + PADS, BASSES + SYNTH_BASSES,
                   drummer_share=0.95, riff_share=0.25, sevenths_share=0.5, rubato=0.003),
    "two-step": Genre(3, (82, 135), 4, 4, (QUARTERS,), (OFF_BEATS, "3393339333933393"), (OFF_BEATS, EIGHTHS),
                      (QUARTERS,), (OFF_BEATS, "0099009900990099", "9099909990999099"), FOLK, UPRIGHT + (33,), LILT,
                      0.45, 0.02, push_share=0.05),
    "country": Genre(6, (84, 175), 4, 2, ("90009000", "90039000"), ("00900090",), ("99999999", "90909090"),
                     ("90009000", "90009020", "90099000"), ("00900090", "00990099", "90990999", "90999099"), FOLK,
                     UPRIGHT + (33,), (0.5, 0.5, 0.62, 0.66), 0.55, 0.02, push_share=0.15),
    "reggae": Genre(4, (64, 104), 4, 4, (BACKBEAT, QUARTERS, "9000000090200000"), (BACKBEAT, "0001900100109010"),
                    (EIGHTHS, "9595959595959595"), ("8055503275553020", "9077700090554000"),
                    (OFF_BEATS, "0099009900990099", "0797079707970797"), CLEAN_GUITARS + (0, 16), swing=LILT + SWUNG,
                    drummer_share=0.92, riff_share=0, push_share=0),
    "ska": Genre(2, (104, 175), 4, 2, ("90009000", "00900090", "90909090"), ("00900090",), ("09090909", "99999999"),
                 ("90909090", "93737373"), ("09090909",), CLEAN_GUITARS + (0, 16, 61), swing=LILT,
                 drummer_share=0.85, riff_share=0, push_share=0),
    "shuffle": Genre(6, (72, 170), 4, 2, ("90019001", "90909090", "90059005"), ("00900090", "03930393"),
                     ("99999999", "90999099"), ("90909090", "99999999"),
                  ("99999999", "09090909", "90090000", "93939393"),
                     ROCK + JAZZ, BASSES + UPRIGHT, SWUNG, 0.65, 0.3, 0.8),
    "swing": Genre(8, (96, 235), 4, 2, ("21011101", "30303030"), ("02120212",), ("90999099", "91989198"),
                   ("90909090", "91909190", "90019001"), ("90090000", "43152325", "90909090", "03060306", "21141214"),
                  JAZZ, UPRIGHT,
                   SWUNG, 0.62, 0.02, 1, 0.7),
    "jazz ballad": Genre(2, (54, 100), 4, 2, ("30002000",), ("00300030",), ("90939093",), ("90019002", "90909090"),
                         ("91127122", "90909090"), JAZZ, UPRIGHT, LILT, 0.35, 0, 1, rubato=0.03),
    "bossa": Genre(4, (105, 170), 4, 2, ("90099009",), ("9009009000900900", "0090090090090090"), ("99999999",),
                   ("90009000", "90099009"), ("9090090909009000", "9009009000900900", "9090090009090900", "73453545"),
                   (24, 24, 24, 26, 0, 4), UPRIGHT, (0.5,), 0.45, 0, 1, 0.7),
    "latin": Genre(2, (84, 124), 4, 4, ("9009900990099009", QUARTERS), ("9009009000909000", "0009009000090090"),
                   (SIXTEENTHS, "9099909990999099"), ("0009009000090090", "9009900990099009", TRESILLO),
                   ("9099090909090909", TRESILLO, "7345354573453545"), (0, 24, 25, 61), BASSES + UPRIGHT,
                   sevenths_share=0.5),
    "slow blues": Genre(3, (46, 84), 4, 3, ("900002902002",), ("000900000900",), ("999999999999",),
                        ("900003900003", "902902902902"), ("999999999999", "900900900900", "903803803803"),
                        POP + DRIVEN_GUITARS, sevenths_share=0.6, push_share=0.1),
    "six-eight": Genre(3, (44, 76), 2, 6, ("900000000020", "900030000030"), ("000000900000",), ("909090909090",),
                       ("900000400030",), ("909090909090", "909999909999", "900090900090"), POP, drummer_share=0.5,
                       push_share=0, rubato=0.02),
    "jig": Genre(1.5, (84, 132), 2, 3, ("900900",), ("002902",), ("939939",), ("900900",),
                  ("909909", "009009", "999999"),
                 FOLK, UPRIGHT, drummer_share=0.3, push_share=0),
    "waltz": Genre(7, (78, 190), 3, 2, ("900000", "900002"), ("009090", "000090"), ("909090", "909990"),
                   ("900000", "900030"), ("009090", "009090", "909999", "909090", "999999", "900900"),
                  FOLK + PIANOS * 2,
                   UPRIGHT + (33,), LILT, 0.4, 0.02, 0.3, 0.08, 0.025),
    "classical": Genre(5, (56, 150), 4, 4, (HELD,), (HELD,), (HELD,), (QUARTERS, "9000300070003000", EIGHTHS),
                       (EIGHTHS, SIXTEENTHS, QUARTERS, "0090909000909090", "9000500080005000"), CLASSICAL,
                       (0, 0, 42, 43, 45), drummer_share=0, riff_share=0, push_share=0, rubato=0.05),
    "minuet": Genre(2.5, (56, 150), 3, 4, ("900000000000",), ("900000000000",), ("900000000000",),
                    ("900030005000", "900090009000"), ("909090909090", "000090009000", "999999999999", "900050005000"),
                    CLASSICAL, (0, 0, 42, 43, 45), drummer_share=0, riff_share=0, push_share=0, rubato=0.05),
    "march": Genre(1, (88, 135), 2, 4, ("90009000",), ("30953095",), ("00900090",), ("90009000",), ("00900090",),
                   (0, 21, 61), (58, 32), drummer_share=0.5, riff_share=0, push_share=0),
    "five": Genre(0.6, (100, 180), 5, 2, ("9002009000",), ("0000900090",), ("9999999999",), ("9000009090",),
                  ("9009009090", "9999999999"), POP, swing=LILT),
}
# fmt: on
