import re

import pytest


@pytest.mark.filterwarnings("ignore::throng.Notice")
@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_code_runs(page, examples, monkeypatch):
    monkeypatch.chdir(examples.parent)
    blocks = re.findall(r"(?ms)^```python\n(.*?)^```", (examples.parent / page).read_text(encoding="utf-8"))
    names = {}
    exec("".join(blocks), names)
    assert names["result"].complete
