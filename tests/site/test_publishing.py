"""Copying a new site over an old one loses nothing of the user's."""

from pdtext._site import publishing


def test_a_new_site_replaces_only_what_the_last_one_left_untouched(tmp_path):
    names = ["index.html", "edited.html", "old/stale.png", "old/edited.png"]
    publishing.publish(tmp_path, dict.fromkeys(names, b"first"), force=False)
    mine = dict.fromkeys(["edited.html", "old/edited.png", "foreign.html"], b"mine")
    for name, content in mine.items():
        (tmp_path / name).write_bytes(content)
    second = dict.fromkeys(["index.html", "edited.html", "foreign.html"], b"second")

    assert publishing.publish(tmp_path, second, force=False).kept == ["edited.html", "foreign.html"]
    files = [path for path in tmp_path.rglob("*") if path.is_file()]
    found = {path.relative_to(tmp_path).as_posix(): path.read_bytes() for path in files}
    assert found.pop(publishing.MANIFEST)
    assert found == mine | {"index.html": b"second"}

    publishing.publish(tmp_path, second, force=True)
    assert (tmp_path / "edited.html").read_bytes() == b"second"
    assert (tmp_path / "old/edited.png").read_bytes() == b"mine"


def test_a_damaged_manifest_protects_every_file(tmp_path):
    publishing.publish(tmp_path, {"index.html": b"first"}, force=False)
    (tmp_path / publishing.MANIFEST).write_bytes(b"[1")
    assert publishing.publish(tmp_path, {"index.html": b"second"}, force=False).kept == [
        "index.html"
    ]
