"""Reads a project with a parser that is not ours, and works out when things sound under its own tempo."""

import base64
import json
import subprocess
import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import rppxml

ROOT = Path(__file__).resolve().parents[4]
DAWPROJECT_READER = ROOT / "target/project-readers/read_dawproject.cjs"


@dataclass
class Clock:
    """Tempo changes, each as quarters, seconds and quarters a minute."""

    changes: list[tuple[float, float, float]] = field(default_factory=list)

    def seconds(self, quarters: float) -> float:
        at, seconds, bpm = next(change for change in reversed(self.changes) if change[0] <= quarters)
        return seconds + (quarters - at) * 60 / bpm

    def quarters(self, seconds: float) -> float:
        quarters, at, bpm = next(change for change in reversed(self.changes) if change[1] <= seconds)
        return quarters + (seconds - at) * bpm / 60


@dataclass
class Track:
    name: str
    muted: bool
    # Each note's start and end in quarters, key and velocity.
    notes: list[tuple[float, float, int, int]] = field(default_factory=list)
    # Each controller's quarters, number and value.
    controls: list[tuple[float, int, int]] = field(default_factory=list)
    lyrics: list[str] = field(default_factory=list)


@dataclass
class Project:
    title: str = ""
    clock: Clock = field(default_factory=Clock)
    metres: list[tuple[float, int, int]] = field(default_factory=list)
    transport: tuple[float, int, int] = (0, 0, 0)
    markers: list[tuple[float, str]] = field(default_factory=list)
    tracks: list[Track] = field(default_factory=list)
    audio: bytes = b""
    # Each audio clip's bends, as a time in the file and the time at which it sounds.
    clips: list[list[tuple[float, float]]] = field(default_factory=list)
    # How many of each kind of thing openDAW's importer makes of it.
    imported: dict[str, int] = field(default_factory=dict)

    def bar_lines(self, until_quarters: float) -> list[float]:
        lines = [0.0]
        while lines[-1] < until_quarters:
            _, beats, unit = next(metre for metre in reversed(self.metres) if metre[0] <= lines[-1] + 1e-6)
            lines.append(lines[-1] + 4 * beats / unit)
        return lines


def read_dawproject(path: Path) -> Project:
    with zipfile.ZipFile(path) as archive:
        xml = archive.read("project.xml")
        read = json.loads(subprocess.check_output(["node", DAWPROJECT_READER], input=xml))
        project = Project(title=ElementTree.fromstring(archive.read("metadata.xml")).findtext("Title", ""))
        project.imported = read["imported"]
        arrangement = read["arrangement"]
        for point in arrangement["tempoAutomation"]["points"]:
            assert point["interpolation"] == "hold"
            quarters = float(point["time"])
            project.clock.changes.append((quarters, quarters and project.clock.seconds(quarters), point["value"]))
        signature = read["transport"]["timeSignature"]
        project.transport = (read["transport"]["tempo"]["value"], signature["numerator"], signature["denominator"])
        for point in arrangement["timeSignatureAutomation"]["points"]:
            project.metres.append((float(point["time"]), point["numerator"], point["denominator"]))
        # openDAW's library does not read markers.
        markers = ElementTree.fromstring(xml).iter("Marker")
        project.markers = [(float(marker.attrib["time"]), marker.attrib["name"]) for marker in markers]

        tracks = {track["id"]: track for track in read["structure"]}
        for lane in arrangement["lanes"]["lanes"]:
            owner, (clips, *curves) = tracks[lane["track"]], lane["lanes"]
            if owner["contentType"] != "audio":
                project.tracks.append(dawproject_track(owner, clips, curves))
                continue
            for clip in clips["clips"]:
                # openDAW's importer takes audio only from warps, and every clip's times as beats.
                (content,) = clip["content"]
                (audio,), warps = content["content"], content["warps"]
                assert (content["timeUnit"], content["contentTimeUnit"]) == ("beats", "seconds")
                assert warps[0]["time"] == clip["playStart"] and abs(warps[-1]["time"] - clip["duration"]) < 1e-9
                project.audio = archive.read(audio["file"]["path"])
                project.clips.append(
                    [(at["contentTime"], project.clock.seconds(clip["time"] + at["time"])) for at in warps]
                )
    return project


def dawproject_track(owner: Any, clips: Any, curves: list[Any]) -> Track:
    track = Track(owner["name"], owner["channel"]["mute"]["value"])
    (clip,) = clips["clips"]
    # openDAW's importer takes notes only from a clip that holds nothing else.
    (content,) = clip["content"]
    assert "lanes" not in content
    for note in content.get("notes", []):
        assert note["time"] >= 0 and note["time"] + note["duration"] <= clip["duration"] + 1e-9
        start = clip["time"] + note["time"]
        track.notes.append((start, start + note["duration"], note["key"], round(127 * note["vel"])))
    for curve in curves:
        if "controller" in curve["target"]:
            for point in curve["points"]:
                track.controls.append(
                    (float(point["time"]), curve["target"]["controller"], round(127 * point["value"]))
                )
    return track


def lines(block: Any, name: str) -> list[list[Any]]:
    return [child[1:] for child in block.children if isinstance(child, list) and child[0] == name]


def blocks(block: Any, name: str) -> list[Any]:
    return [child for child in block.children if not isinstance(child, list) and child.name == name]


def value(block: Any, name: str) -> Any:
    (line,) = lines(block, name)
    return line[0]


def read_reaper(path: Path) -> Project:
    root = rppxml.loads(path.read_text(encoding="utf-8"))
    project = Project(title=value(root, "TITLE"))
    for seconds, bpm, shape, *metre in lines(blocks(root, "TEMPOENVEX")[0], "PT"):
        assert shape == 1, "a tempo that holds"
        quarters = seconds and project.clock.quarters(seconds)
        project.clock.changes.append((quarters, seconds, bpm))
        if metre:
            project.metres.append((quarters, metre[0] & 0xFFFF, metre[0] >> 16))
    project.markers = [(project.clock.quarters(seconds), name) for _, seconds, name, _ in lines(root, "MARKER")]
    for block in blocks(root, "TRACK"):
        for item in blocks(block, "ITEM"):
            (source,) = blocks(item, "SOURCE")
            assert value(item, "PLAYRATE") == 1 and value(item, "LOOP") == 0
            if source.params == ["WAVE"]:
                assert value(item, "BEAT") == 0, "an item that keeps its time"
                project.audio = (path.parent / value(source, "FILE")).read_bytes()
                project.clips.append(item_bends(item))
            else:
                assert value(item, "SOFFS") == 0
                track = Track(value(block, "NAME"), value(block, "MUTESOLO") == 1)
                end = add_events(track, source, project.clock.quarters(value(item, "POSITION")))
                assert abs(project.clock.seconds(end) - value(item, "POSITION") - value(item, "LENGTH")) < 1e-6
                project.tracks.append(track)
    return project


def item_bends(item: Any) -> list[tuple[float, float]]:
    position, length, offset = (value(item, name) for name in ("POSITION", "LENGTH", "SOFFS"))
    words = [word for line in lines(item, "SM") for word in line if word != "+"]
    markers = list(zip(words[::2], words[1::2], strict=True)) or [(0, offset), (length, offset + length)]
    assert markers[0] == (0, offset) and abs(markers[-1][0] - length) < 1e-9
    return [(in_file, position + in_item) for in_item, in_file in markers]


def add_events(track: Track, source: Any, quarters: float) -> float:
    """Returns where the source ends."""
    ticks_per_quarter = lines(source, "HASDATA")[0][1]
    held: dict[int, list[tuple[float, int]]] = {}
    for child in source.children:
        if not isinstance(child, list):
            quarters += child.params[0] / ticks_per_quarter
            message = base64.b64decode(child.children[0][0])
            assert message[:2] == b"\xff\x05"
            track.lyrics.append(message[2:].decode())
        elif child[0] == "E":
            quarters += child[1] / ticks_per_quarter
            status, first, second = b"".join(child[2:])
            if status >> 4 == 0x9:
                held.setdefault(first, []).append((quarters, second))
            elif status >> 4 == 0x8:
                start, velocity = held[first].pop(0)
                track.notes.append((start, quarters, first, velocity))
            elif status >> 4 == 0xB and first != 0x7B:
                track.controls.append((quarters, first, second))
    assert not any(held.values())
    return quarters
