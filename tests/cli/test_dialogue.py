import re
from pathlib import Path

import jsonschema
import pytest
import yaml

from agent.dialogue.loader import bundled_dialogues
from agent.dialogue.schema import dialogue_schema
from tests.support import WHO, sigma, sigma_json

DOCS = Path(__file__).resolve().parents[2] / "docs" / "reference"


@pytest.fixture
def example(tmp_path):
    path = tmp_path / "rest.yaml"
    path.write_text(re.search(r"```yaml\n(.*?)```", (DOCS / "dialogues.md").read_text("utf-8"), re.DOTALL)[1])
    return path


def test_the_example_in_the_docs_runs_and_its_record_outlives_the_file(example):
    typed = "yes\nMondays\n1\nno\ngroggy\n2\nyawned twice\n1\n/finish\n"
    assert (
        "Signed. Rest check total 4, tired"
        in sigma("interview", *WHO, "--dialogue", example, typed=typed).stdout
    )
    example.unlink()
    assert [(row["total"], row["severity"]) for row in sigma_json("score")] == [(4, "tired")]
    assert sigma_json("report")["scale"] == "rest"


def test_check_exits_1_with_each_fault(example):
    assert sigma_json("dialogue", "check", example)["items"] == 3
    example.write_text(
        example.read_text().replace("tired is yes", "tierd is yes").replace("2: Never", "3: Never")
    )
    result = sigma("dialogue", "check", example)
    assert (result.returncode, len(result.stderr.splitlines())) == (1, 2)
    assert sigma("dialogue", "check", example.with_name("absent.yaml")).returncode == 2


@pytest.mark.parametrize(
    ("removed", "put", "caution"),
    [
        (r"topic: suicide\b(?!-)", "topic: suicid", "Did you mean suicide?"),
        (r" *risk_at: .*\n", "", "Give it risk_at."),
        (r"risk: true", "risk: false", "a rater's plain yes raises no alert"),
    ],
)
def test_check_cautions_against_what_would_cost_an_alert(tmp_path, removed, put, caution):
    bundled, path = DOCS.parents[1] / "dialogues" / "sigma.yaml", tmp_path / "mine.yaml"
    assert sigma_json("dialogue", "check", bundled)["cautions"] == []
    path.write_text(re.sub(removed, put, bundled.read_text("utf-8")), encoding="utf-8")
    result = sigma("dialogue", "check", path)
    assert (result.returncode, caution in result.stderr) == (0, True)


def test_the_schema_accepts_the_example_and_catches_a_mistyped_field(example):
    jsonschema.validate(yaml.safe_load(example.read_text()), dialogue_schema())
    assert "risk alert" in dialogue_schema()["$defs"]["Probe"]["properties"]["risk"]["description"]
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(
            yaml.safe_load(example.read_text().replace("expects", "expect")), dialogue_schema()
        )


def test_show_nests_a_follow_up_under_its_gate_and_writes_a_page(example, tmp_path):
    assert "\n    - tired_days: [tired is yes] On which days?" in sigma("dialogue", "show", example).stdout
    sigma("dialogue", "show", example, "-o", tmp_path / "guide.html")
    page = (tmp_path / "guide.html").read_text("utf-8")
    assert page.index("Have you felt tired") < page.index("Tired every day") < page.index("when tired is yes")


def test_the_bundled_dialogues_are_listed_with_their_scales():
    listed = {row["id"]: (row["items"], row["scales"]) for row in sigma_json("dialogue", "list")}
    assert listed == {
        "sigma": (10, ["madrs"]),
        "madrs": (10, ["madrs"]),
        "sigh-d": (32, ["hamd17", "hamd21", "hamd24"]),
        "qids-c": (16, ["qids"]),
        "ids-c": (30, ["ids", "qids"]),
    }
    assert set(listed) == set(bundled_dialogues())
