import pytest
from support import ROOT

from wavelib import cli


def test_init_writes_the_config_and_overwrites_nothing(tmp_path):
    cli.main(["init", str(tmp_path / "new")])
    config = tmp_path / "new" / "config.yaml"
    assert config.read_bytes() == (ROOT / "config.yaml").read_bytes()
    config.write_text("seed: 2\n")
    with pytest.raises(SystemExit, match="exists already"):
        cli.main(["init", str(tmp_path / "new")])
    assert config.read_text() == "seed: 2\n"


@pytest.mark.parametrize(
    ("command", "words"), [("init", "Nothing is overwritten"), ("run", "--profile slurm")]
)
def test_help(capsys, command, words):
    with pytest.raises(SystemExit, match="0"):
        cli.main([command, "--help"])
    assert words in capsys.readouterr().out
