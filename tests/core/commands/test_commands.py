import csv
import json

import pytest

import core
from core.commands.line import COMMANDS, run
from tests.support import SAMPLES, builtin, napas


@pytest.fixture
def command(capsys, monkeypatch):
    monkeypatch.setenv("LANGUAGE", "en")

    def call(*arguments):
        code = run(list(map(str, arguments)), COMMANDS, lambda file, language: 7)
        return code, *capsys.readouterr()

    return call


def test_models_lists_ids_and_presets(command):
    assert "--preset kedung-mundu" in command("models")[1]
    listed = json.loads(command("models", "--json")[1])["models"]
    assert [model["id"] for model in listed] == ["seipr", "seabpr", "sicr", "seir", "seird"]


def test_simulate_prints_csv_at_full_precision(command):
    code, out, _ = command("simulate", SAMPLES / "format-1/sir.toml", "--until", 4, "--points", 5)
    header, *rows = csv.reader(out.splitlines())
    assert (code, header) == (0, ["time", "S", "I", "R", "cases"])
    assert [float(row[0]) for row in rows] == [0, 1, 2, 3, 4]
    assert sum(float(row[4]) for row in rows) == pytest.approx(762 - float(rows[-1][1]), rel=1e-9)
    printed = json.loads(command("simulate", "seipr", "--json")[1])
    assert printed["I"] == core.simulate(builtin("seipr")).states["I"].tolist()


def test_analyse_prints_the_fixed_json(command):
    data = json.loads(command("analyse", "seird", "--preset", "disease-free", "--json")[1])
    assert data["r0"] == pytest.approx(0.63685504)
    (free,) = data["equilibria"]
    assert (free["kind"], free["stable"]) == ("disease-free", True)
    assert free["state"] == pytest.approx({"S": 180, "E": 0, "I": 0, "R": 0})
    assert free["eigenvalues"][0] == pytest.approx([-1 / 60, 0])


def test_analyse_is_readable_in_either_language(command):
    assert "R0 = 2.04166\nThe disease persists." in command("analyse", "seipr")[1]
    assert "R0 = 2,04166\nPenyakit menetap" in command("--language", "id", "analyse", "seipr")[1]


def test_set_reads_typed_numbers_and_shows_them_back(command, tmp_path):
    settings = ["--set", "S=9.000", "--set", "q=30%", "--set", "psi=0,5", "--set", "mu=1/5000"]
    code, _, shown = command("save", "sicr", *settings, "-o", tmp_path / "s.json")
    assert (code, shown) == (0, "S = 9000\nq = 0.3\npsi = 0.5\nmu = 0.0002\n")
    assert core.load(tmp_path / "s.json") == builtin("sicr", S=9000, q=0.3, psi=0.5)


def test_warnings_go_to_standard_error(command, tmp_path):
    code, out, err = command("simulate", "seird", "--step", "0.8")
    assert (code, out[:15]) == (0, "time,S,E,I,R,D\n")
    assert "too coarse" in err
    saved = command("save", SAMPLES / "format-1/short.json", "-o", tmp_path / "m.toml")
    assert "holds no interventions" in saved[2]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("simulate seiprr", 'Did you mean "seipr"'),
        ("simulte seipr", 'Did you mean "simulate"'),
        ("simulate missing.json", "does not exist"),
        ("simulate", "required: SOURCE"),
        ("simulate seipr --untill 5", "unrecognized"),
        ("simulate seipr --until -5", "cannot be -5"),
        ("simulate seipr --points 1e9", "limit is 100001"),
        ("analyse seipr --set theta", "NAME=VALUE"),
        ("analyse seipr --set theta=nan", "not a usable number"),
        ("analyse seipr --set theta=1.5", "between 0 and 1"),
        ("analyse seipr --preset x", "endemic, disease-free"),
        ("analyse sicr --set N=0", "division by zero"),
        ("save seipr -o s.docx", r".json"),
    ],
)
def test_bad_input_exits_2_with_the_cause_in_either_language(command, arguments, message):
    code, out, err = command(*arguments.split())
    assert (code, out) == (2, "")
    assert message in err
    assert command(*arguments.split(), "--language", "id")[2] != err


@pytest.mark.parametrize("arguments", [[], ["s.json"], ["sicr"], ["--language", "id"]])
def test_anything_else_opens_the_window(command, arguments):
    assert command(*arguments)[0] == 7


def test_the_real_program_follows_the_computers_language_and_has_help():
    assert "Penyakit menetap" in napas("analyse", "seipr", LANGUAGE="id_ID").stdout
    shown = napas("--help")
    assert shown.returncode == 0
    assert all(name in shown.stdout for name in ("models", "simulate", "analyse", "save", "plot"))
