import subprocess
import sys

from tests.tills import till_export


def chat(folder, *lines, flags=("--empty",)):
    done = subprocess.run(
        [sys.executable, "-m", "bot", "--folder", str(folder), *flags],
        input="\n".join(lines),
        capture_output=True,
        encoding="utf-8",
        cwd=folder,
        timeout=300,
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_it_opens_with_a_named_roster_for_the_papers_restaurant(tmp_path):
    printed = chat(tmp_path, flags=())

    assert "Every hour is covered" in printed
    assert all(name in printed for name in ("Ana", "Minho", "Zoe"))
    assert len(list(tmp_path.glob("roster-*.png"))) == 3


def test_the_commands_that_only_the_terminal_has(tmp_path):
    (tmp_path / "till.csv").write_bytes(till_export())

    printed = chat(
        tmp_path,
        "/time 2027-01-04",
        "/new Blue Door Europe/London",
        "/send till.csv",
        "1",  # The button that imports it.
        "3",  # No buttons were offered, so this is an answer.
        "Ana, Ben, Cho, Dev",
        *("/group", "/link", "/group"),
        "/weekly thu 17:00 auto",
        "/time 2027-01-07 17:01",
        "/as Ana",
        "/plan",
    )

    assert "20,400 (revenue)" in printed
    assert "To the group:" in printed
    assert "Your shifts · Blue Door\n\n11 Jan – 17 Jan" in printed
    assert "Only a manager can do that." in printed
    assert "Blue Door" in chat(tmp_path)
